/** How dear each web is to spill, for what that relieves. The cheapest choose their colours last. */
import {
  firstVirtual,
  type MachineBlock,
  type MachineInstruction,
  placeholders,
  type Register,
} from "@passloom/machine";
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
  const refuges = graph.banks.map((own, web) =>
    integerBanks.includes(own)
      ? (integerBanks.find((bank) => bank !== own && !(fullBanks[web] & (1 << bank))) ?? own)
      : own,
  );
  const moving = integerBanks.length > 1 ? costsOfMoving(graph, refuges) : null;
  return (web) => {
    const cost = costs.of(web);
    const mayMove = moving && cost < Infinity && refuges[web] !== graph.banks[web];
    return Math.min(mayMove ? Math.min(moving[web], cost) : cost, 1e200) / (leastArea + areas[web]);
  };
}

/** `refuges` has a web's own bank if no other has room. */
function costsOfMoving(graph: Graph, refuges: Uint8Array): Float64Array {
  const { fn, machine, accesses, count } = graph.ranges;
  const totals = new Float64Array(count);
  const charge = (block: MachineBlock, instruction: MachineInstruction, register: Register): void => {
    const web = register < firstVirtual ? -1 : graph.webOf(register - firstVirtual);
    if (web < 0 || refuges[web] === graph.banks[web]) return;
    const isDirect = servesInBank(machine.repertoire(), instruction, register, refuges[web]);
    totals[web] += graph.ranges.weightOf(block) * (isDirect ? inOtherBank.direct : inOtherBank.moved);
  };
  for (const block of fn.blocks) {
    for (const [index, instruction] of block.instructions.entries()) {
      const { reads, writes } = accesses[block.id][index];
      if (instruction.form === placeholders.copy) continue;
      for (const register of reads) charge(block, instruction, register);
      for (const register of writes) charge(block, instruction, register);
    }
  }
  return totals;
}
