/** What the loop passes know of instructions that count and branch, and of how long a loop can go on. */
import {
  type Block,
  type Counter,
  dominators,
  type IrFunction,
  type IrLoop,
  isDisplaced,
  type Target,
  type Value,
} from "@passloom/ir";

/** A short one counts 16 bits down to -1. A signed one counts a word down for as long as it is positive. */
export function loopInstructionOf({ features }: Target): "short" | "signed" | null {
  return features.includes("short-countdown") ? "short" : features.includes("signed-countdown") ? "signed" : null;
}

/** Whether every trip reaches memory through the counter, which therefore stays within one object. */
export function walksMemory(fn: IrFunction, loop: IrLoop, { phi, next, step }: Counter): boolean {
  const body = loop.blocks.flatMap((block) => block.instructions);
  const mayLeaveEarly = loop.exits().length > 1 || body.some(({ op }) => op === "call" || op === "asm");
  const isCounter = (value: Value): boolean => value === phi || value === next;
  const isAlwaysAccess = ({ op, args: [address], block }: Value): boolean =>
    (op === "load" || op === "store") &&
    (isCounter(address) || (isDisplaced(address) && isCounter(address.args[0]))) &&
    fn.analysis(dominators<Block>).dominates(block as Block, loop.latches[0]);
  return step.op === "const" && step.constant !== 0 && !mayLeaveEarly && body.some(isAlwaysAccess);
}
