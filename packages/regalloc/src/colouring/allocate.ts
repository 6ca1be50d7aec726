/**
 * Chaitin's graph colouring with Briggs's optimism: build the interference graph, coalesce copies, colour, and if some
 * range gets no colour, split or spill it and start again.
 */
import { firstVirtual, type Register } from "@passloom/machine";
import type { Allocation, Assignment } from "../allocation.ts";
import { LiveRanges } from "../live-ranges.ts";
import { coalesce } from "./coalescing.ts";
import { colour } from "./colour.ts";
import { findHomes } from "./homes.ts";
import { buildGraph } from "./interference.ts";
import { byArea, byDegree } from "./priorities.ts";
import { SpillCosts } from "./spill-costs.ts";
import { splitAroundCalls, websToSplitAroundCalls } from "./splitting/around-calls.ts";
import { splitAroundLoops } from "./splitting/around-loops.ts";
import { splitAroundUses } from "./splitting/around-uses.ts";
import { Splits } from "./splitting/splits.ts";

export function allocateByColouring(allocation: Allocation, wantsSplits: boolean): Assignment {
  const { machine, fn, goal, palette, spiller } = allocation;
  // Splitting adds code, and after a `longjmp` a value might be looked for in the wrong piece.
  const maySplit = wantsSplits && goal === "speed" && !fn.movesStack;
  const splits = new Splits(allocation);
  const runs = new Set<Register>();
  let loopsAreWhole = maySplit;
  for (;;) {
    const ranges = new LiveRanges(machine, fn, goal, spiller.temporaries);
    const graph = buildGraph(ranges, palette);
    if (ranges.overflow.size > 0) {
      spiller.evict(ranges.overflow);
      continue;
    }
    coalesce(graph, splits);
    const costs = new SpillCosts(graph, splits);
    const quick = colour(graph, costs, splits, byDegree(graph, costs));
    const colouring = quick.uncoloured.length === 0 ? quick : colour(graph, costs, splits, byArea(graph, costs));
    const { registers, uncoloured } = colouring;
    if (uncoloured.length === 0) return (register) => registers[graph.webOf(register - firstVirtual)];

    const round = { ...allocation, graph, costs, colouring, splits };
    const hasSplit = loopsAreWhole && splitAroundLoops(round);
    loopsAreWhole = false;
    if (hasSplit) continue;
    const crossers = maySplit ? websToSplitAroundCalls(round) : new Set<number>();
    const unsplit = uncoloured.filter((web) => !crossers.has(web));
    const homes = findHomes(graph, costs, { registers, uncoloured: unsplit }, spiller, splits);
    if (wantsSplits) splitAroundUses(round, homes, runs);
    spiller.rewrite(new Map([...splitAroundCalls(round, crossers), ...homes]));
  }
}
