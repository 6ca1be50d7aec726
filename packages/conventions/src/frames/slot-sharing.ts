/**
 * Lets locals share space where no path needs both at once. A local is needed from its first mention to its last or,
 * once its address has been taken, until the function returns.
 */
import type { Slot } from "@passloom/ir";
import { isSlot, type MachineBlock, type MachineFunction, summaryOf } from "@passloom/machine";
import { reach } from "./reach.ts";

/** The work is a walk of the function for each local, so only the largest are tried. */
const mostTried = 24;

interface Lifetime {
  readonly slot: Slot;
  readonly mentions: readonly MachineBlock[];
  readonly extent: ReadonlySet<MachineBlock>;
}

/** Groups of locals that may lie at one address. The first of each is the largest. */
export function shareSpace(fn: MachineFunction, locals: readonly Slot[]): Slot[][] {
  const bySize = locals.toSorted((one, other) => other.size - one.size);
  // A `longjmp` is an edge that the graph lacks.
  const tried = fn.movesStack || locals.length < 2 || fn.blocks.length < 2 ? [] : bySize.slice(0, mostTried);
  const groups: Lifetime[][] = [];
  for (const lifetime of tried.length > 0 ? lifetimesOf(fn, tried) : []) {
    const group = groups.find((members) =>
      members.every((other) => !meets(lifetime, other) && !meets(other, lifetime)),
    );
    if (group) group.push(lifetime);
    else groups.push([lifetime]);
  }
  return [...groups.map((group) => group.map(({ slot }) => slot)), ...bySize.slice(tried.length).map((slot) => [slot])];
}

function meets({ mentions }: Lifetime, { extent }: Lifetime): boolean {
  return mentions.some((block) => extent.has(block));
}

function lifetimesOf(fn: MachineFunction, slots: readonly Slot[]): Lifetime[] {
  const mentioning = new Map(slots.map((slot) => [slot, new Set<MachineBlock>()]));
  const escaping = new Set<Slot>();
  for (const block of fn.blocks) {
    for (const { form, operands } of block.instructions) {
      const { reads, writes } = summaryOf(form);
      for (const [index, { mode, args }] of operands.entries()) {
        for (const arg of args) {
          if (typeof arg === "number" || !isSlot(arg.base)) continue;
          mentioning.get(arg.base)?.add(block);
          if (mode.kind !== "memory" || !(reads[index] || writes[index])) escaping.add(arg.base);
        }
      }
    }
  }
  return [...mentioning].map(([slot, blocks]) => {
    const after = reach(blocks, "successors");
    const extent = escaping.has(slot) ? after : reach(blocks, "predecessors", (block) => after.has(block));
    return { slot, mentions: [...blocks], extent };
  });
}
