import type { Block } from "../core/block.ts";
import type { IrFunction } from "../core/function.ts";
import { type Comparison, comparisons, isComparison } from "../core/operations.ts";
import type { Value } from "../core/value.ts";
import { type IrLoop, isOutside } from "./loop-form.ts";

/** A basic induction variable: `phi` is `start` on the first trip, and `next` = `phi` + `step` on the following one. */
export interface Counter {
  readonly phi: Value;
  readonly start: Value;
  readonly step: Value;
  readonly next: Value;
}

/** The latch goes round again while `tested op bound`, where `tested` is the counter's `phi` or its `next`. */
export interface ExitTest {
  readonly counter: Counter;
  readonly tested: Value;
  readonly op: Comparison;
  readonly bound: Value;
  readonly branch: Value;
}

/** The loop has a preheader and one latch. */
export function countersOf(loop: IrLoop): Counter[] {
  const back = loop.header.predecessors.indexOf(loop.latches[0]);
  return loop.header.phis().flatMap((phi) => {
    const next = phi.args[back];
    if ((next.op !== "add" && next.op !== "offset") || phi.type.bits > 32) return [];
    const step = next.args[0] === phi ? next.args[1] : next.op === "add" && next.args[1] === phi && next.args[0];
    return step && isOutside(loop, step) ? [{ phi, start: phi.args[1 - back], step, next }] : [];
  });
}

export function exitTestOf(fn: IrFunction, loop: IrLoop, counters: readonly Counter[]): ExitTest | null {
  const branch = loop.latches[0].terminator;
  if (branch.op !== "branch" || branch.targets.every((target: Block) => loop.contains(target))) return null;
  const [test] = branch.args;
  const [stated, sides]: [Comparison, Value[]] = isComparison(test.op)
    ? [test.op, test.args]
    : ["ne", [test, fn.constant(test.type, 0)]];
  const repeats = branch.targets[0] === loop.header ? stated : comparisons[stated].negated;
  for (const [side, tested] of sides.entries()) {
    const counter = counters.find(({ phi, next }) => tested === phi || tested === next);
    const bound = sides[1 - side];
    const op = side === 0 ? repeats : comparisons[repeats].swapped;
    if (counter && counter.step.op === "const" && isOutside(loop, bound)) return { counter, tested, op, bound, branch };
  }
  return null;
}

/** Makes a new counter, which steps at the end of the latch, or at the start of the header. */
export function addCounter(
  fn: IrFunction,
  { header, latches: [latch] }: IrLoop,
  op: "add" | "offset",
  start: Value,
  step: Value,
  stepsFirst = false,
): Counter {
  const phi = header.insert(0, fn.create("phi", start.type, []));
  const next = fn.create(op, start.type, [phi, step], null, latch.terminator.position);
  phi.args = header.predecessors.map((from) => (from === latch ? next : start));
  if (stepsFirst) header.insert(header.phis().length, next);
  else latch.insertBeforeTerminator(next);
  return { phi, start, step, next };
}
