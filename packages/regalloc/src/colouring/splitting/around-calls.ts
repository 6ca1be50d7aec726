/**
 * A web that is used often and meets calls seldom may have a register that calls destroy, if it is stored before each
 * and loaded after.
 */
import { copy, firstVirtual, type MachineInstruction, type Register } from "@passloom/machine";
import type { Home } from "../../spilling/home.ts";
import { leftByNeighbours } from "../colour.ts";
import type { Round } from "./round.ts";

/** A store and a load, and a margin since frequencies are guesses. */
const costOfCrossing = 2.5;

/** Gives the homes of the pieces that now carry the webs across calls. */
export function splitAroundCalls(round: Round, webs: ReadonlySet<number>): Map<Register, Home> {
  const { fn, graph, costs, splits, remarks } = round;
  const homes = new Map<Register, Home>();
  const replacements = new Map<MachineInstruction, MachineInstruction[]>();
  if (webs.size > 0) splits.adopt(graph, costs, webs);
  for (const { instruction, across } of webs.size > 0 ? graph.calls : []) {
    const kept = across.filter((range) => webs.has(graph.webOf(range))).map((range) => firstVirtual + range);
    if (kept.length === 0) continue;
    const pieces = kept.map((register) => splits.newPiece(register));
    for (const piece of pieces) homes.set(piece, { kind: "slot", slot: splits.slotOf(piece) });
    const stores = kept.map((register, index) => copy(pieces[index], register));
    const loads = kept.map((register, index) => copy(register, pieces[index]));
    replacements.set(instruction, [...stores, instruction, ...loads]);
    remarks?.did(instruction.position, `kept ${kept.length} of the live values on the stack for this call alone`);
  }
  for (const block of webs.size > 0 ? fn.blocks : []) {
    block.instructions = block.instructions.flatMap((instruction) => replacements.get(instruction) ?? instruction);
  }
  return homes;
}

export function websToSplitAroundCalls({ graph, costs, colouring, palette }: Round): Set<number> {
  const crossings = new Float64Array(graph.ranges.count);
  for (const { across, weight } of graph.calls) for (const range of across) crossings[graph.webOf(range)] += weight;
  const gain = (web: number): number => costs.of(web) - costOfCrossing * crossings[web];
  const candidates = [...new Set(colouring.uncoloured)].filter(
    (web) => crossings[web] > 0 && gain(web) > 0 && costs.constantIn(web) === null && colouring.registers[web] < 0,
  );
  const chosen = new Set<number>();
  for (const web of candidates.sort((one, other) => gain(other) - gain(one))) {
    const bank = graph.banks[web];
    const free = graph.allowedBetweenCalls(web, bank) & leftByNeighbours(graph, web, bank, colouring.registers);
    if (free === 0) continue;
    colouring.registers[web] = palette.best(bank, free);
    chosen.add(web);
  }
  return chosen;
}
