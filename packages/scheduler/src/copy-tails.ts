/** Once blocks are in order, puts a copy of a short block in place of a jump to it, where that spares a jump. */
import { frequencies, loops } from "@passloom/ir";
import {
  type Goal,
  isExit,
  type Machine,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
  priceOf,
  retargeted,
} from "@passloom/machine";
import { exitsOf, inverted } from "./exits.ts";

/** The most instructions that are copied, exits aside. */
const longest = { latch: 3, ending: 1 };
/** Of the loop's trips, how many must take the jump. */
const leastShare = 0.2;

/** Every block still ends in its jump. */
export function copyTails(machine: Machine, fn: MachineFunction, goal: Goal): void {
  const frequency = fn.analysis(frequencies<MachineBlock>);
  const nest = fn.analysis(loops<MachineBlock>);
  const copied = new Set<MachineBlock>();
  for (const [index, block] of fn.blocks.entries()) {
    const { branch, jump } = exitsOf(block);
    const tail = jump?.target;
    if (!jump || !tail || branch || block.successors.length > 1 || tail === block || tail === fn.blocks[index + 1])
      continue;
    if (tail.predecessors.length < 2 || copied.has(tail)) continue;
    const loop = nest.loopOf(tail);
    const isHot =
      goal === "speed" && loop?.contains(block) && frequency[block.id] >= leastShare * frequency[loop.header.id];
    const code =
      tail.successors.length === 0
        ? endingOf(tail, jump.instruction, goal)
        : isHot && loop && latchOf(machine, tail, loop.header);
    if (!code || code.some(({ table, text }) => table !== null || text !== null)) continue;
    block.instructions.splice(-1, 1, ...code.map((it) => it.with(it.form, it.operands)));
    tail.predecessors = tail.predecessors.filter((it) => it !== block);
    block.successors = [];
    for (const next of tail.successors) block.linkTo(next);
    copied.add(block);
  }
}

function endingOf({ instructions }: MachineBlock, jump: MachineInstruction, goal: Goal): MachineInstruction[] | null {
  const last = instructions.at(-1);
  const isShort =
    goal === "speed"
      ? instructions.length <= longest.ending + 1
      : priceOf(goal, instructions) <= priceOf(goal, [jump]) + 16;
  return last && isExit(last) && isShort ? instructions : null;
}

/** The copy branches back to the header, and jumps only to leave. */
function latchOf(machine: Machine, tail: MachineBlock, header: MachineBlock): MachineInstruction[] | null {
  const { branch, jump } = exitsOf(tail);
  if (!branch || !jump || tail.instructions.length > longest.latch + 2) return null;
  if (branch.target === header) return tail.instructions;
  const turned = jump.target === header && inverted(machine, branch.instruction, header);
  const leaving = jump.instruction.with(jump.instruction.form, retargeted(jump.instruction.operands, branch.target));
  return turned ? [...tail.instructions.slice(0, -2), turned, leaving] : null;
}
