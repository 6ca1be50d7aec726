/** How dear each web is to spill, for what that relieves. The cheapest choose their colours last. */
import { firstVirtual, placeholders } from "@passloom/machine";
import { servesInBank } from "../spilling/folding.ts";
import { Crowding } from "./crowding.ts";
import type { Graph } from "./graph.ts";
import type { SpillCosts } from "./spill-costs.ts";

export type Priority = (web: number) => number;

/** Chaitin's measure, which is quick, and good enough wherever all webs get a colour. */
export function byDegree({ neighbours }: Graph, costs: SpillCosts): Priority {
  return (web) => Math.min(costs.of(web), Number.MAX_VALUE) / (1 + neighbours[web].length);
}

/** Against a load, what a move from another bank costs, and what a mention that needs none does. */
const inOtherBank = { moved: 0.45, direct: 0.05 };
const leastArea = 0.01;

/** A web that another bank has room for, and serves well, is cheap to lose. */
export function byArea(graph: Graph, costs: SpillCosts): Priority {
  const { areas, fullBanks } = new Crowding(graph);
  const { integerBanks } = graph.palette;
  const refugeOf = (web: number): number | undefined =>
    integerBanks.includes(graph.banks[web])
      ? integerBanks.find((bank) => bank !== graph.banks[web] && !(fullBanks[web] & (1 << bank)))
      : undefined;
  const moving = integerBanks.length > 1 ? costsOfMoving(graph, refugeOf) : null;
  return (web) => {
    const cost = costs.of(web);
    const mayMove = moving && cost < Infinity && refugeOf(web) !== undefined;
    return Math.min(mayMove ? Math.min(moving[web], cost) : cost, 1e200) / (leastArea + areas[web]);
  };
}

function costsOfMoving(graph: Graph, refugeOf: (web: number) => number | undefined): Float64Array {
  const { fn, machine, accesses, count } = graph.ranges;
  const totals = new Float64Array(count);
  for (const block of fn.blocks) {
    for (const [index, instruction] of block.instructions.entries()) {
      const { reads, writes } = accesses[block.id][index];
      if (instruction.form === placeholders.copy) continue;
      for (const register of [...reads, ...writes].filter((it) => it >= firstVirtual)) {
        const web = graph.webOf(register - firstVirtual);
        const bank = refugeOf(web);
        if (bank === undefined) continue;
        const isDirect = servesInBank(machine.repertoire(), instruction, register, bank);
        totals[web] += graph.ranges.weightOf(block) * (isDirect ? inOtherBank.direct : inOtherBank.moved);
      }
    }
  }
  return totals;
}
