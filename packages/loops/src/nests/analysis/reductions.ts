/** Recognises sums, products and their like, whose terms may be taken in any order. */
import { type Block, type IrFunction, type IrLoop, type Opcode, uses, type Value } from "@passloom/ir";
import { nextOf } from "./counted-loop.ts";

const families: Partial<Record<Opcode, Opcode>> = {
  add: "add",
  sub: "add",
  mul: "mul",
  and: "and",
  or: "or",
  xor: "xor",
};

/** All that the loop computes from the phi, if that only gathers terms into it by one operation on integers. */
export function reductionOf(fn: IrFunction, loop: IrLoop, phi: Value): Set<Value> | null {
  const web = new Set([phi]);
  for (const member of web) {
    for (const user of fn.analysis(uses).of(member)) if (loop.contains(user.block as Block)) web.add(user);
  }
  const gathers = (member: Value): boolean => {
    const { op, type, args, block } = member;
    if (type.kind !== "int" || type.bits < phi.type.bits) return false;
    if (op === "phi") return member === phi || (block !== loop.header && args.every((arg) => web.has(arg)));
    if (op === "sext" || op === "zext" || op === "trunc") return true;
    return op in families && web.has(args[0]) !== web.has(args[1]) && (op !== "sub" || web.has(args[0]));
  };
  const operations = new Set([...web].flatMap(({ op }) => families[op] ?? []));
  return web.has(nextOf(loop, phi)) && operations.size <= 1 && [...web].every(gathers) ? web : null;
}

/** Why a value that is not a reduction ties the trips together. */
export function describeCarried(loop: IrLoop, phi: Value): string {
  const { position } = nextOf(loop, phi);
  const value = `${phi.type.kind === "float" ? "a floating-point value" : "a value"}${position ? ` from line ${position.line}` : ""}`;
  return `${value} passes from each trip to the next, and is not an integer reduction`;
}
