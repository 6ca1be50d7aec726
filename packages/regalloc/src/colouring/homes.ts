import type { Slot } from "@passloom/ir";
import { firstVirtual, type Register } from "@passloom/machine";
import type { Home } from "../spilling/home.ts";
import type { Spiller } from "../spilling/spiller.ts";
import { type Colouring, freeColours } from "./colour.ts";
import type { Graph } from "./graph.ts";
import type { SpillCosts } from "./spill-costs.ts";
import type { Splits } from "./splitting/splits.ts";

/** Gives the home of each virtual register whose web got no colour. */
export function findHomes(
  graph: Graph,
  costs: SpillCosts,
  colouring: Colouring,
  spiller: Spiller,
  splits: Splits,
): Map<Register, Home> {
  const { fn, count } = graph.ranges;
  const homes = new Map<number, Home>();
  const slots: Slot[] = [];

  function inOtherBank(web: number): Home | null {
    if (moved.has(web) || costs.of(web) < 2 * graph.ranges.weightOf(fn.blocks[0])) return null;
    const bank = moveToOtherBank(graph, web, colouring.registers);
    return bank === null ? null : { kind: "bank", bank };
  }

  /** Webs that do not interfere share a slot, unless a `longjmp` might come back for the older value. */
  function inSlot(web: number): Home {
    if (splits.originOf(firstVirtual + web)) return { kind: "slot", slot: splits.slotOf(firstVirtual + web) };
    const taken = new Set(
      graph.neighbours[web].map((other) => homes.get(other)).map((home) => home?.kind === "slot" && home.slot),
    );
    const size = spiller.sizeOf(firstVirtual + web);
    let slot =
      costs.arrivalOf(web) ?? (fn.movesStack ? undefined : slots.find((it) => it.size === size && !taken.has(it)));
    if (!slot) {
      slot = spiller.newSlot(size);
      slots.push(slot);
    }
    return { kind: "slot", slot };
  }

  const moved = new Set([...spiller.refugees].map((register) => graph.webOf(register - firstVirtual)));
  for (const web of [...new Set(colouring.uncoloured)].sort((one, other) => costs.of(other) - costs.of(one))) {
    const register = costs.constantIn(web);
    homes.set(
      web,
      register === null
        ? (inOtherBank(web) ?? inSlot(web))
        : { kind: "constant", register, definitions: costs.constants },
    );
  }
  const byRegister = new Map<Register, Home>();
  for (let range = 0; range < count; range++) {
    const home = homes.get(graph.webOf(range));
    if (home) byRegister.set(firstVirtual + range, home);
  }
  return byRegister;
}

/** Reserves for an integer web a register of another bank, if one is free, and gives that bank. */
export function moveToOtherBank(graph: Graph, web: number, registers: Int32Array): number | null {
  const { palette, banks } = graph;
  for (const bank of palette.integerBanks.includes(banks[web]) ? palette.integerBanks : []) {
    const free = bank === banks[web] ? 0 : freeColours(graph, web, bank, registers);
    if (free === 0) continue;
    registers[web] = palette.best(bank, free);
    return bank;
  }
  return null;
}
