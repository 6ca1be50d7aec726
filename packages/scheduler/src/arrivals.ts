import { frequencies } from "@passloom/ir";
import type { MachineBlock, MachineFunction } from "@passloom/machine";
import type { Footprint } from "./dependences.ts";
import { Timeline } from "./timeline.ts";

/** What the functional units are still doing as the block begins, if control comes the likeliest way. */
export function timelineAtStart(
  fn: MachineFunction,
  block: MachineBlock,
  codeOf: (block: MachineBlock) => readonly Footprint[],
): Timeline {
  const busy = block.predecessors.some(({ instructions }) => instructions.some(({ form }) => form.unit));
  if (!busy) return new Timeline();
  const frequency = fn.analysis(frequencies<MachineBlock>);
  const likeliest = block.predecessors.reduce((best, other) =>
    frequency[other.id] > frequency[best.id] ? other : best,
  );
  return new Timeline().run(codeOf(likeliest));
}
