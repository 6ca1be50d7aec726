import { firstVirtual } from "@passloom/machine";
import type { Graph } from "./graph.ts";
import type { Splits } from "./splitting/splits.ts";

/** Joins the two ends of each copy where they do not interfere, the most frequent copies first. */
export function coalesce(graph: Graph, splits: Splits): void {
  const { temporaries } = graph.ranges;
  for (const copy of graph.copies.toSorted((one, other) => other.weight - one.weight)) {
    const [to, from] = [graph.webOf(copy.to), graph.webOf(copy.from)];
    if (to === from || graph.banks[to] !== graph.banks[from]) continue;
    if (splits.keepsApart(copy)) continue;
    // Joined to a longer range, a spill's temporary could be spilled again, for ever.
    if (temporaries.has(firstVirtual + to) || temporaries.has(firstVirtual + from)) continue;
    if ((graph.allowed(to) & graph.allowed(from)) !== 0 && !graph.interferes(to, from)) graph.merge(to, from);
  }
  graph.tidy();
}
