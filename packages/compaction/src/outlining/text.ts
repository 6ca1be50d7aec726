/** The code of several functions as one string, with a letter for each different instruction. */
import { loops, runsOf } from "@passloom/ir";
import {
  isExit,
  labelOf,
  type Machine,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
  PhysicalLiveness,
  summaryOf,
} from "@passloom/machine";
import { cyclesOf, keyOf } from "../code.ts";
import type { Linkage } from "./linkage.ts";

/** The letter of what no sequence may hold, and of the end of each block. */
export const stop = -1;

export interface Place {
  readonly letter: number;
  readonly instruction: MachineInstruction;
  readonly fn: MachineFunction;
  readonly block: MachineBlock;
  /** A call here would destroy nothing that is wanted. */
  readonly mayCall: boolean;
  /** A call here would slow a loop down much. */
  readonly isHot: boolean;
}

/** A loop is short if it takes fewer cycles than this many calls and returns. */
const shortLoop = 8;

export function textOf(machine: Machine, functions: readonly MachineFunction[], linkage: Linkage): Place[] {
  const letters = new Map<string, number>();
  const text: Place[] = [];
  function letterOf(instruction: MachineInstruction, { symbol }: MachineFunction, block: MachineBlock): number {
    const staysInFunction = labelOf(instruction) !== null || (isExit(instruction) && block.successors.length > 0);
    // The halves of an address must find each other in one section.
    const isHalf = instruction.operands.some(({ args }) => args.some((it) => typeof it !== "number" && it.modifier));
    const key = staysInFunction || (isHalf && symbol.section === null) ? null : keyOf(instruction);
    if (key !== null && !letters.has(key)) letters.set(key, letters.size);
    return key === null ? stop : (letters.get(key) as number);
  }

  for (const fn of functions) {
    const liveness = linkage.links.length > 0 ? new PhysicalLiveness(machine, fn) : null;
    const hot = hotBlocks(fn, linkage.cycles);
    for (const block of fn.blocks) {
      const live = liveness?.liveOut(block);
      const isHot = hot.has(block);
      const places = block.instructions.toReversed().map((instruction): Place => {
        if (live) liveness?.stepBack(instruction, live);
        const mayCall = !linkage.links.some((link) => live?.has(link));
        return { letter: letterOf(instruction, fn, block), instruction, fn, block, mayCall, isHot };
      });
      for (const place of places.toReversed()) text.push(place);
      if (places.length > 0) text.push({ ...places[0], letter: stop });
    }
  }
  return text;
}

/** Those of short innermost loops, unless a profile says that they never ran. */
function hotBlocks(fn: MachineFunction, callCycles: number): Set<MachineBlock> {
  const cost = (instruction: MachineInstruction): number =>
    summaryOf(instruction.form).control === "call" ? 3 * callCycles : cyclesOf(instruction);
  const inner = fn.analysis(loops<MachineBlock>).all.filter(({ children }) => children.length === 0);
  const short = inner.filter(({ ownBlocks }) => {
    const code = ownBlocks.flatMap(({ instructions }) => instructions);
    return code.reduce((sum, instruction) => sum + cost(instruction), 0) < shortLoop * callCycles;
  });
  return new Set(short.flatMap(({ ownBlocks }) => ownBlocks).filter((block) => runsOf(block) !== 0));
}
