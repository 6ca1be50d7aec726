import { isExit, labelOf } from "./exits.ts";
import type { MachineBlock } from "./function.ts";
import { immediate, isBlock, type Operand } from "./operand.ts";

export function retargeted(operands: readonly Operand[], target: MachineBlock): Operand[] {
  return operands.map(({ mode, args }) => ({
    mode,
    args: args.map((arg) =>
      typeof arg !== "number" && isBlock(arg.base) ? immediate(arg.offset, target, arg.modifier) : arg,
    ),
  }));
}

/** Whether the block names all its successors, as one that jumps through a table does not. */
export function canRedirect({ instructions }: MachineBlock): boolean {
  return instructions.filter(isExit).every((exit) => labelOf(exit) !== null);
}

/** Before blocks are laid out, sends the edge from one block to another somewhere else. */
export function redirect(from: MachineBlock, to: MachineBlock, instead: MachineBlock): void {
  for (const exit of from.instructions) if (labelOf(exit) === to) exit.operands = retargeted(exit.operands, instead);
  from.successors = from.successors.map((successor) => (successor === to ? instead : successor));
  to.predecessors = to.predecessors.filter((predecessor) => predecessor !== from);
  instead.predecessors.push(from);
}
