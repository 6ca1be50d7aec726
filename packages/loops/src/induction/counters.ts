import { type Block, type Comparison, comparisons, isComparison, type Value } from "@passloom/ir";
import { type IrLoop, isOutside } from "../loop-form.ts";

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

export function exitTestOf(loop: IrLoop, counters: readonly Counter[], zero: (like: Value) => Value): ExitTest | null {
  const branch = loop.latches[0].terminator;
  if (branch.op !== "branch" || branch.targets.every((target: Block) => loop.contains(target))) return null;
  const [test] = branch.args;
  const [stated, sides]: [Comparison, Value[]] = isComparison(test.op)
    ? [test.op, test.args]
    : ["ne", [test, zero(test)]];
  const repeats = branch.targets[0] === loop.header ? stated : comparisons[stated].negated;
  for (const [side, tested] of sides.entries()) {
    const counter = counters.find(({ phi, next }) => tested === phi || tested === next);
    const bound = sides[1 - side];
    const op = side === 0 ? repeats : comparisons[repeats].swapped;
    if (counter && counter.step.op === "const" && isOutside(loop, bound)) return { counter, tested, op, bound, branch };
  }
  return null;
}
