import { type Loop, loops } from "@passloom/ir";
import { firstVirtual, type MachineBlock, placeholders, type Register } from "@passloom/machine";
import type { Round } from "./round.ts";

export type MachineLoop = Loop<MachineBlock>;

/** What a loop does with registers, its inner loops included. */
export interface Usage {
  /** For each web that it mentions, the reads and writes, weighted by frequency. */
  readonly weights: Map<number, number>;
  readonly written: Set<Register>;
  readonly clobbers: Set<readonly Register[]>;
}

/** By the loop's index. */
export function usageByLoop({ fn, graph }: Round): Usage[] {
  const { all } = fn.analysis(loops<MachineBlock>);
  const usages = all.map((): Usage => ({ weights: new Map(), written: new Set(), clobbers: new Set() }));
  for (const loop of all.toReversed()) {
    const { weights, written, clobbers } = usages[loop.index];
    const add = (web: number, weight: number): void => void weights.set(web, (weights.get(web) ?? 0) + weight);
    for (const block of loop.ownBlocks) {
      for (const [index, instruction] of block.instructions.entries()) {
        const { reads, writes } = graph.ranges.accesses[block.id][index];
        const webs = [...reads, ...writes].flatMap((it) => (it < firstVirtual ? [] : graph.webOf(it - firstVirtual)));
        const isCoalesced = instruction.form === placeholders.copy && webs[0] === webs[1];
        for (const web of webs) add(web, isCoalesced ? 0 : graph.ranges.weightOf(block));
        for (const register of writes) written.add(register);
        if (instruction.clobbers.length > 0) clobbers.add(instruction.clobbers);
      }
    }
    for (const inner of loop.children.map(({ index }) => usages[index])) {
      for (const [web, weight] of inner.weights) add(web, weight);
      for (const register of inner.written) written.add(register);
      for (const list of inner.clobbers) clobbers.add(list);
    }
  }
  return usages;
}
