/**
 * Chaitin's graph colouring with Briggs's optimism: build the interference graph, coalesce copies, colour, and if some
 * range gets no colour, spill it and start again.
 */
import { firstVirtual } from "@passloom/machine";
import type { Allocation, Assignment } from "../allocation.ts";
import { LiveRanges } from "../live-ranges.ts";
import { coalesce } from "./coalescing.ts";
import { colour } from "./colour.ts";
import { findHomes } from "./homes.ts";
import { buildGraph } from "./interference.ts";
import { SpillCosts } from "./spill-costs.ts";

export function allocateByColouring({ machine, fn, goal, palette, spiller }: Allocation): Assignment {
  for (;;) {
    const ranges = new LiveRanges(machine, fn, goal, spiller.temporaries);
    const graph = buildGraph(ranges, palette);
    if (ranges.overflow.size > 0) {
      spiller.evict(ranges.overflow);
      continue;
    }
    coalesce(graph);
    const costs = new SpillCosts(graph);
    const colouring = colour(graph, costs);
    if (colouring.uncoloured.length === 0)
      return (register) => colouring.registers[graph.webOf(register - firstVirtual)];
    spiller.rewrite(findHomes(graph, costs, colouring, spiller));
  }
}
