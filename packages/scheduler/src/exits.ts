import { reversePostorder } from "@passloom/ir";
import {
  labelOf,
  type Machine,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
  retargeted,
  summaryOf,
} from "@passloom/machine";

export interface Exit {
  readonly instruction: MachineInstruction;
  readonly target: MachineBlock;
}

/** The direct jump that ends a block, and the branch before it. */
export function exitsOf({ instructions }: MachineBlock): { branch: Exit | null; jump: Exit | null } {
  const jump = exitAt(instructions.at(-1), "jump");
  return { branch: exitAt(instructions.at(jump ? -2 : -1), "branch"), jump };
}

function exitAt(instruction: MachineInstruction | undefined, control: "jump" | "branch"): Exit | null {
  const target = instruction && summaryOf(instruction.form).control === control ? labelOf(instruction) : null;
  return instruction && target ? { instruction, target } : null;
}

/** The branch that is taken just when this one is not, if the machine has it. */
export function inverted(
  machine: Machine,
  branch: MachineInstruction,
  target: MachineBlock,
): MachineInstruction | null {
  const opposite = machine.repertoire().oppositeOf(branch.form);
  return opposite && branch.with(opposite, retargeted(branch.operands, target));
}

/** Coalescing empties many of the blocks that were put on edges to hold copies. This sends jumps past them. */
export function bypassJumps(fn: MachineFunction): void {
  const finals: MachineBlock[] = [];
  for (const block of reversePostorder(fn.blocks).reverse()) {
    const onward = block.instructions.length === 1 ? exitsOf(block).jump?.target : null;
    finals[block.id] = onward ? (finals[onward.id] ?? onward) : block;
  }
  const finalOf = (block: MachineBlock): MachineBlock => finals[block.id];
  for (const block of fn.blocks) {
    const { branch, jump } = exitsOf(block);
    for (const exit of [branch, jump]) {
      if (exit) exit.instruction.operands = retargeted(exit.instruction.operands, finalOf(exit.target));
    }
    if (branch && jump && finalOf(branch.target) === finalOf(jump.target)) block.instructions.splice(-2, 1);
    block.successors = [...new Set(block.successors.map(finalOf))];
    block.predecessors = [];
  }
  for (const { blocks } of fn.tables) for (const [index, block] of blocks.entries()) blocks[index] = finalOf(block);
  fn.blocks = reversePostorder(fn.blocks);
  for (const block of fn.blocks) for (const next of block.successors) next.predecessors.push(block);
}
