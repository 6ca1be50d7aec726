/** The linked program as the placer sees it: a graph of instructions, with no names left in it. */
import type { Position } from "@passloom/ir";
import type { Instruction } from "../assemble/module.ts";

export interface Step {
  /** Its index in the program, whose steps are in the order of the source. */
  id: number;
  readonly instruction: Instruction;
  readonly position: Position;
  /** The instruction's, with any address filled in once it is known. */
  operation: number;
  /** Where a goto or call leads, or an entry of a dispatch table that AT has placed. */
  next: Step | null;
  /** What must lie side by side: the even and odd targets, or a table's entries. A call has its return point here. */
  slots: Step[];
  readonly predecessors: Step[];
  /** Whether control can reach it by its address alone. */
  isAddressed: boolean;
}

export function successorsOf({ next, slots }: Step): readonly Step[] {
  return next ? [next, ...slots] : slots;
}

export function setsLink({ instruction: { jump } }: Step): boolean {
  return jump === "call" || jump === "coreturn";
}
