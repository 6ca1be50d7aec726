/** Puts something useful after each jump: from before it if possible, and otherwise from where it may go. */

import { frequencies } from "@passloom/ir";
import {
  labelOf,
  type Machine,
  MachineBlock,
  type MachineFunction,
  type MachineInstruction,
  type PhysicalLiveness,
  retargeted,
  summaryOf,
} from "@passloom/machine";
import { distance, type Footprint, footprintOf, hazardGap, shares } from "./dependences.ts";
import { slideToEnd } from "./sliding-steps.ts";

/** How far back, or how far into a successor, to look for a filler. */
const reach = 12;

function canFill({ instruction: { form }, isBarrier }: Footprint): boolean {
  return !isBarrier && form.resultDelay === 0 && form.readHold === 0;
}

/** Gives the block's code with its slots filled from before, or else with `empty()`. */
export function fillFromBefore(
  machine: Machine,
  code: readonly Footprint[],
  empty: () => MachineInstruction,
): MachineInstruction[] {
  const filled: MachineInstruction[] = [];
  let movable: Footprint[] = [];
  for (const footprint of code) {
    const { instruction } = footprint;
    if (!footprint.isBarrier) {
      movable.push(footprint);
      continue;
    }
    const slots = Array.from({ length: instruction.form.delaySlots }, () => {
      const index = findFiller(machine, movable, { ...footprint, isBarrier: false });
      const filler =
        index < 0 ? slideToEnd(machine, movable, { ...footprint, isBarrier: false }) : movable.splice(index, 1)[0];
      return filler?.instruction ?? empty();
    });
    for (const { instruction: earlier } of movable) filled.push(earlier);
    filled.push(instruction, ...slots.reverse());
    movable = [];
  }
  return filled.concat(movable.map(({ instruction }) => instruction));
}

function findFiller(machine: Machine, code: readonly Footprint[], jump: Footprint): number {
  for (let index = code.length - 1; index >= Math.max(0, code.length - reach); index--) {
    const passed = [...code.slice(index + 1), jump];
    const isFree = canFill(code[index]) && passed.every((later) => distance(machine, code[index], later) === 0);
    // Taking it from behind a load would only move the `nop`.
    if (isFree && (index === 0 || hazardGap(code[index - 1], passed[0]) === 0)) return index;
  }
  return -1;
}

/** Fills the slots that are still `empty` with an instruction from a successor, where that is harmless on other paths. */
export function fillFromSuccessors(
  machine: Machine,
  fn: MachineFunction,
  liveness: PhysicalLiveness,
  empty: ReadonlySet<MachineInstruction>,
): void {
  const frequency = fn.analysis(frequencies<MachineBlock>);
  /** Jumps that carry a copy of their target's first instruction, and so must land after it. */
  const overshooting = new Map<MachineInstruction, MachineBlock>();

  function takeFrom(
    source: MachineBlock,
    other: MachineBlock | undefined,
    jump: MachineInstruction,
  ): MachineInstruction | null {
    const isShared = source.predecessors.length > 1;
    if (isShared && labelOf(jump) !== source) return null;
    const opening = source.instructions.slice(0, isShared ? 1 : reach).map((it) => footprintOf(machine, fn, it));
    const live = other && liveness.liveIn(other);
    const index = opening.findIndex((candidate, position) => {
      const mayFault = candidate.loads || candidate.stores || summaryOf(candidate.instruction.form).outcome.traps;
      const isHarmless = !live || (!mayFault && !shares(candidate.writes, live.toArray()));
      return (
        canFill(candidate) &&
        isHarmless &&
        opening.slice(0, position).every((it) => distance(machine, it, candidate) === 0)
      );
    });
    if (index < 0) return null;
    const { instruction } = opening[index];
    if (isShared) overshooting.set(jump, source);
    else source.instructions.splice(index, 1);
    return instruction.with(instruction.form, instruction.operands);
  }

  // A branch and a jump to one block would each lose what the other took.
  const hasOneWayToEach = ({ instructions, successors }: MachineBlock): boolean =>
    instructions.filter(labelOf).length <= successors.length;
  for (const block of fn.blocks.filter(hasOneWayToEach)) {
    for (const [index, jump] of block.instructions.entries()) {
      const target = empty.has(block.instructions[index + 1]) ? labelOf(jump) : null;
      if (!target) continue;
      let filler: MachineInstruction | null = null;
      const other = block.successors.find((successor) => successor !== target);
      if (summaryOf(jump.form).control === "jump") filler = takeFrom(target, undefined, jump);
      else if (other) {
        const fallsThrough = index + 2 === block.instructions.length;
        const ways = fallsThrough
          ? [target, other].sort((one, two) => frequency[two.id] - frequency[one.id])
          : [target];
        for (const way of ways) filler ??= takeFrom(way, way === target ? other : target, jump);
      }
      if (filler) block.instructions[index + 1] = filler;
    }
  }
  landAfterFirst(fn, overshooting);
  dropJumpsToNext(fn, empty);
}

/** Fillers may have left nothing between a jump and its target. */
function dropJumpsToNext({ blocks }: MachineFunction, empty: ReadonlySet<MachineInstruction>): void {
  for (const [index, block] of blocks.entries()) {
    const [jump, slot] = block.instructions.slice(-2);
    const target = slot && summaryOf(jump.form).control === "jump" ? labelOf(jump) : null;
    let next = index + 1;
    while (target && blocks[next] !== target && blocks[next]?.instructions.length === 0) next++;
    if (target && blocks[next] === target) block.instructions.splice(-2, empty.has(slot) ? 2 : 1);
  }
}

function landAfterFirst(fn: MachineFunction, jumps: ReadonlyMap<MachineInstruction, MachineBlock>): void {
  const rests = new Map<MachineBlock, MachineBlock>();
  for (const block of new Set(jumps.values())) {
    const rest = new MachineBlock(fn.blockCount++);
    rest.instructions = block.instructions.splice(1);
    rest.successors = block.successors;
    block.successors = [rest];
    rests.set(block, rest);
  }
  fn.blocks = fn.blocks.flatMap((block) => [block, rests.get(block) ?? []].flat());
  for (const block of fn.blocks) {
    block.predecessors = [];
    for (const jump of block.instructions) {
      const target = jumps.get(jump);
      const rest = target && rests.get(target);
      if (!rest) continue;
      jump.operands = retargeted(jump.operands, rest);
      block.successors = block.successors.map((successor) => (successor === target ? rest : successor));
    }
  }
  for (const block of fn.blocks) for (const next of block.successors) next.predecessors.push(block);
}
