import { type Value, voidType } from "@passloom/ir";
import type { Entity } from "../semantics/entity.ts";
import { cleanupsBetween } from "../semantics/function-state.ts";
import { isZero } from "../semantics/nodes.ts";
import type { Block, Cleanup, Expression, If, Label, Loop, Statement } from "../syntax/tree.ts";
import { variableSizeOf } from "../types/types.ts";
import { lowerAssembly } from "./assembly.ts";
import { lowerBranch } from "./conditions.ts";
import type { Emitter } from "./emitter.ts";
import { discard, lowerSnapshot, lowerValue } from "./expressions.ts";
import { initialise } from "./initialisers.ts";
import { homeOf, placeOfLocal, slack } from "./locals.ts";
import { read } from "./memory.ts";
import { lowerComputedGoto, lowerSwitch } from "./switches.ts";

type Lowerings = {
  [Kind in Statement["kind"]]: (emitter: Emitter, statement: Extract<Statement, { kind: Kind }>) => void;
};

const lowerings: Lowerings = {
  block: (emitter, block) => lowerBlock(emitter, block, () => {}),
  expression: (emitter, { value }) => discard(emitter, value),
  declare: (emitter, { entity }) =>
    variableSizeOf(entity.type) ? allocate(emitter, entity) : initialise(emitter, entity, false),
  if: lowerIf,
  loop: (emitter, loop) => (runsOnce(loop) ? lowerOnce(emitter, loop) : lowerLoop(emitter, loop)),
  switch: lowerSwitch,
  label: (emitter, { label }) => emitter.fallInto(emitter.blockOf(label)),
  goto: (emitter, { label, cleanups }) => lowerGoto(emitter, label, cleanups),
  "computed-goto": (emitter, { target, cleanups }) => lowerComputedGoto(emitter, target, cleanups),
  return: (emitter, { value, cleanups }) => lowerReturn(emitter, value, cleanups),
  asm: lowerAssembly,
};

export function lowerStatement(emitter: Emitter, statement: Statement): void {
  emitter.position = statement.position;
  lowerings[statement.kind](emitter, statement as never);
}

/** `finish` runs at the end of the block, while its variables still live. */
export function lowerBlock<Result>(emitter: Emitter, { body, inner, outer }: Block, finish: () => Result): Result {
  for (const statement of body) lowerStatement(emitter, statement);
  const result = finish();
  runCleanups(emitter, inner, outer);
  return result;
}

function runCleanups(emitter: Emitter, from: Cleanup | null, to: Cleanup | null): void {
  for (const cleanup of cleanupsBetween(from, to)) {
    const saved = cleanup.kind === "array" && !cleanup.keepsStack && emitter.savedStacks.get(cleanup.entity);
    if (saved) emitter.emit("stackrestore", voidType, [emitter.get(saved)]);
    if (cleanup.kind === "call") discard(emitter, cleanup.call);
  }
}

function lowerGoto(emitter: Emitter, label: Label, cleanups: Cleanup | null): void {
  runCleanups(emitter, cleanups, label.cleanups);
  emitter.leave("jump", [], [emitter.blockOf(label)]);
}

/** Makes room on the stack for a variable-length array. */
function allocate(emitter: Emitter, entity: Entity): void {
  const { fn } = emitter;
  const size = variableSizeOf(entity.type);
  const home = homeOf(emitter, entity);
  if (!size || home.kind !== "indirect") return;
  const saved = fn.addVariable(fn.pointerType);
  emitter.savedStacks.set(entity, saved);
  emitter.set(saved, emitter.emit("stacksave", fn.pointerType, []));
  const units = emitter.resize(read(emitter, placeOfLocal(emitter, size)), fn.pointerType, "zext");
  const extra = slack(emitter, entity.align);
  emitter.set(
    home.variable,
    emitter.emit("alloca", fn.pointerType, [extra ? emitter.binary("add", units, extra) : units]),
  );
}

function lowerIf(emitter: Emitter, { arms, otherwise }: If): void {
  const join = emitter.newBlock();
  for (const [index, { test, body }] of arms.entries()) {
    const taken = emitter.newBlock();
    const next = otherwise || index < arms.length - 1 ? emitter.newBlock() : join;
    lowerBranch(emitter, test, taken, next);
    emitter.enter(taken);
    lowerStatement(emitter, body);
    emitter.jump(join);
    emitter.enter(next);
  }
  if (!otherwise) return;
  lowerStatement(emitter, otherwise);
  emitter.fallInto(join);
}

/** `do … while (0)`, which macros are full of, is no loop. */
function runsOnce({ test, testsFirst }: Loop): boolean {
  return !testsFirst && test !== null && isZero(test);
}

function lowerOnce(emitter: Emitter, { body, next, exit }: Loop): void {
  lowerStatement(emitter, body);
  for (const label of [next, exit]) if (label.isUsed) emitter.fallInto(emitter.blockOf(label));
}

function lowerLoop(emitter: Emitter, { test, testsFirst, step, body, next, exit, position }: Loop): void {
  const head = testsFirst && !step ? emitter.blockOf(next) : emitter.newBlock();
  emitter.fallInto(head);
  if (test && testsFirst) {
    const inside = emitter.newBlock();
    lowerBranch(emitter, test, inside, emitter.blockOf(exit));
    emitter.enter(inside);
  }
  lowerStatement(emitter, body);
  emitter.position = position;
  if (next.isUsed && head !== emitter.blockOf(next)) emitter.fallInto(emitter.blockOf(next));
  if (step) discard(emitter, step);
  if (test && !testsFirst) lowerBranch(emitter, test, head, emitter.blockOf(exit));
  else emitter.jump(head);
  emitter.enter(emitter.blockOf(exit));
}

export function lowerReturn(emitter: Emitter, given: Expression | null, cleanups: Cleanup | null): void {
  const { fn, position } = emitter;
  const [passing] = fn.signature.results;
  const calls = cleanupsBetween(cleanups, null).flatMap((cleanup) => (cleanup.kind === "call" ? cleanup.call : []));
  let value: Value | null = null;
  if (given) value = calls.length > 0 ? lowerSnapshot(emitter, given) : lowerValue(emitter, given);
  else if (passing?.kind === "aggregate") value = fn.slotAddress(fn.addSlot(Math.max(passing.size, 1), passing.align));
  for (const call of calls) discard(emitter, call);
  emitter.position = position;
  emitter.leave("return", passing ? [value ?? fn.undefinedValue(passing.type)] : []);
}
