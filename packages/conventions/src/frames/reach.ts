import type { MachineBlock } from "@passloom/machine";

/** The blocks given, and those that follow or precede them by paths through blocks that are all `isOpen`. */
export function reach(
  starts: Iterable<MachineBlock>,
  way: "successors" | "predecessors",
  isOpen: (block: MachineBlock) => boolean = () => true,
): Set<MachineBlock> {
  const reached = new Set([...starts].filter(isOpen));
  for (const block of reached) for (const next of block[way]) if (isOpen(next)) reached.add(next);
  return reached;
}
