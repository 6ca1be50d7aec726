/** Finds how the users of each narrow value would like it extended, so that loads and phis can do that once. */
import { type IrFunction, isComparison, type Opcode, type Type, type Value } from "@passloom/ir";
import type { Extension } from "../support/emitter.ts";

/** How an operation needs its first argument extended. Those not listed ignore the upper bits. */
const needs: Partial<Record<Opcode, Extension>> = {
  ...{ sext: "sext", shr: "sext", div: "sext", rem: "sext", lt: "sext", le: "sext", gt: "sext", ge: "sext" },
  ...{ zext: "zext", shru: "zext", divu: "zext", remu: "zext" },
};

/** These keep whichever extension all their arguments have. */
const transparent: ReadonlySet<Opcode> = new Set(["phi", "and", "or", "xor"]);

/** A need outweighs the mere preference of an operation that can do with either extension. */
const needWeight = 4;

/** Equality and unsigned order survive either extension, so long as both sides have the same. */
export function takesEither(op: Opcode): boolean {
  return op === "branch" || (isComparison(op) && !needs[op]);
}

export function neededExtension(op: Opcode, index: number): Extension {
  const isCount = index === 1 && (op === "shl" || op === "shr" || op === "shru");
  return isCount ? "zext" : (needs[op] ?? "anyext");
}

export function preferredExtensions(fn: IrFunction, isNarrow: (type: Type) => boolean): (value: Value) => Extension {
  const votes = { sext: new Int32Array(fn.valueCount), zext: new Int32Array(fn.valueCount) };
  const preferred = ({ id }: Value): Extension =>
    votes.sext[id] > votes.zext[id] ? "sext" : votes.zext[id] > 0 ? "zext" : "anyext";
  const work: Value[] = [];
  const vote = (value: Value, extension: Extension, weight: number): void => {
    if (extension === "anyext" || !isNarrow(value.type)) return;
    if (transparent.has(value.op) && preferred(value) === "anyext") work.push(value);
    votes[extension][value.id] += weight;
  };
  for (const { op, args } of fn.instructions()) {
    for (const [index, arg] of args.entries()) {
      if (takesEither(op)) vote(arg, "zext", 1);
      else vote(arg, neededExtension(op, index), needWeight);
    }
  }
  for (let value = work.pop(); value; value = work.pop()) for (const arg of value.args) vote(arg, preferred(value), 2);
  return preferred;
}
