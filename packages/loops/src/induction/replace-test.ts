import {
  addCounter,
  type Counter,
  type ExitTest,
  emitAtEnd,
  type IrFunction,
  type IrLoop,
  preheaderOf,
  tripCount,
  type Value,
} from "@passloom/ir";
import { walksMemory } from "./loop-instruction.ts";

/**
 * Ends the loop on equality, which machines test most cheaply. If nothing else needs the tested counter, one of
 * `others` takes over, or a count down to zero. Returns whether it changed the test.
 */
export function replaceTest(fn: IrFunction, loop: IrLoop, test: ExitTest, others: readonly Counter[] | null): boolean {
  const { counter, op, bound, branch } = test;
  const preheader = preheaderOf(loop);
  const zero = fn.constant(bound.type, 0);
  const heir = others?.find((other) => other.phi.type === bound.type && neverRepeats(fn, loop, test, other));
  const isAsGood = !heir && (bound === zero || (op === "ne" && (!others || counter.next.op === "offset")));
  const trips = isAsGood ? null : tripCount(fn, preheader, test);
  if (!trips) return false;

  const count = emitAtEnd(fn, preheader, trips);
  const kept = others ? heir : counter;
  const { start, step, next } = kept ?? addCounter(fn, loop, "add", count, fn.constant(bound.type, -1));
  const limit = kept
    ? emitAtEnd(fn, preheader, (code) => code.binary(next.op, start, code.binary("mul", count, step)))
    : zero;
  const repeats = branch.targets[0] === loop.header ? "ne" : "eq";
  branch.args[0] = emitAtEnd(fn, loop.latches[0], (code) => code.compare(repeats, branch.args[0].type, next, limit));
  return true;
}

/** Whether the counter takes no value twice before the test fails. An address in use cannot wrap round. */
function neverRepeats(fn: IrFunction, loop: IrLoop, test: ExitTest, counter: Counter): boolean {
  const { phi, step } = counter;
  const stride = step.op === "const" ? Math.abs(Number(step.constant)) : 0;
  if (stride === 0 || stride % 2 === 1) return stride > 0;
  const isSmall = ({ op, constant }: Value): boolean =>
    op === "const" && constant >= 0 && Number(constant) * stride < 2 ** (phi.type.bits - 2);
  if (test.op !== "ne" && isSmall(test.bound) && isSmall(test.counter.start)) return true;
  return walksMemory(fn, loop, counter);
}
