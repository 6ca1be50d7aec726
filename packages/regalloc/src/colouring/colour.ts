import { fail } from "@passloom/ir";
import { firstVirtual, type Register } from "@passloom/machine";
import { countOf } from "../palette.ts";
import type { Graph, Hint } from "./graph.ts";
import type { Priority } from "./priorities.ts";
import type { SpillCosts } from "./spill-costs.ts";
import type { Border, Splits } from "./splitting/splits.ts";

export interface Colouring {
  /** By web, or -1. */
  readonly registers: Int32Array;
  readonly uncoloured: readonly number[];
}

export function colour(graph: Graph, costs: SpillCosts, splits: Splits, priority: Priority): Colouring {
  const { palette, ranges } = graph;
  const registers = new Int32Array(ranges.count).fill(-1);
  const uncoloured: number[] = [];
  const used = new Set<Register>();
  const borders = splits.bordersIn(graph);
  // A save and a restore, once a call.
  const savingCost = 2 * ranges.weightOf(ranges.fn.blocks[0]);
  for (const web of simplify(graph, costs, priority).reverse()) {
    const register = costs.isBetterAtHome(web)
      ? -1
      : (choose(graph, web, registers) ?? makeRoom(graph, web, registers));
    const needsSaving = register >= 0 && palette.isPreserved(register) && !used.has(register);
    if (register < 0 || (needsSaving && costs.of(web) < savingCost / 2)) uncoloured.push(web);
    else {
      registers[web] = register;
      used.add(register);
      for (const { to, weight } of borders.get(web) ?? []) graph.hint(to, { register, weight, isOfPiece: true });
    }
  }
  if (uncoloured.length === 0) matchPieces(graph, borders, registers);
  const victims = uncoloured.map((web) => (costs.of(web) < Infinity ? web : victimFor(graph, costs, priority, web)));
  return { registers, uncoloured: victims };
}

/**
 * Takes out, one by one, webs whose neighbours cannot use up their colours. When there is none, it takes the one that
 * is cheapest to spill for what that relieves, in the hope that it gets a colour all the same.
 */
function simplify(graph: Graph, costs: SpillCosts, priority: Priority): number[] {
  const { palette, banks, neighbours } = graph;
  const { webs } = costs;
  const excess = new Int32Array(graph.ranges.count);
  const isOut = new Uint8Array(graph.ranges.count);
  for (const web of webs) {
    excess[web] = 1 - countOf(graph.allowed(web));
    for (const neighbour of neighbours[web]) excess[web] += palette.squeeze(banks[web], banks[neighbour]);
  }
  const priorities = new Float64Array(graph.ranges.count);
  const doubtful = webs.filter((web) => excess[web] > 0);
  for (const web of doubtful) priorities[web] = priority(web);
  doubtful.sort((one, other) => priorities[other] - priorities[one]);
  // Those with hints go out last, and so choose first.
  const safe = webs.filter((web) => excess[web] <= 0);
  const order = [...safe.filter((web) => !graph.hints.has(web)), ...safe.filter((web) => graph.hints.has(web))];
  for (const web of order) isOut[web] = 1;
  const takeOut = (web: number): void => {
    if (!isOut[web]) order.push(web);
    isOut[web] = 1;
  };
  for (let next = 0; next < webs.length; next++) {
    while (next === order.length) takeOut(doubtful.pop() as number);
    const web = order[next];
    for (const neighbour of neighbours[web]) {
      excess[neighbour] -= palette.squeeze(banks[neighbour], banks[web]);
      if (excess[neighbour] <= 0) takeOut(neighbour);
    }
  }
  return order;
}

/** The colours of `bank` that the web could take. */
export function freeColours(graph: Graph, web: number, bank: number, registers: Int32Array): number {
  return graph.allowed(web, bank) & leftByNeighbours(graph, web, bank, registers);
}

export function leftByNeighbours(graph: Graph, web: number, bank: number, registers: Int32Array): number {
  let free = graph.palette.all(bank);
  for (const neighbour of graph.neighbours[web]) {
    if (registers[neighbour] >= 0) free &= ~graph.palette.overlapping(bank, registers[neighbour]);
  }
  return free;
}

/** Prefers a colour that removes a copy, then one that no neighbour hopes for and that needs no saving. */
function choose(graph: Graph, web: number, registers: Int32Array): Register | null {
  const { palette, hints } = graph;
  const bank = graph.banks[web];
  const free = freeColours(graph, web, bank, registers);
  if (free === 0) return null;
  const hinted = favourite(graph, web, free, hints.get(web) ?? []);
  if (hinted >= 0) return hinted;
  let unwanted = free;
  for (const neighbour of graph.neighbours[web]) {
    if (registers[neighbour] >= 0) continue;
    for (const { register } of hints.get(neighbour)?.slice(0, 4) ?? [])
      unwanted &= ~palette.overlapping(bank, register);
  }
  const polite = unwanted === 0 ? null : palette.best(bank, inTurn(graph, web, unwanted));
  return polite !== null && !palette.isPreserved(polite) ? polite : palette.best(bank, free);
}

/** How many scratch registers the spiller's temporaries share. */
const turns = 3;

/** Reloads that follow one another in one register could not be moved into each other's delays. */
function inTurn({ ranges, palette, banks }: Graph, web: number, colours: number): number {
  if (!ranges.temporaries.has(firstVirtual + web) || !ranges.machine.features.includes("pipelined")) return colours;
  const choices: number[] = [];
  for (let rest = colours; rest !== 0 && choices.length < turns; rest &= rest - 1) {
    if (!palette.isPreserved(palette.best(banks[web], rest))) choices.push(rest);
  }
  return choices.length > 0 ? choices[web % choices.length] : colours;
}

/** More neighbours than this are not asked to change colour, which keeps the time in bounds. */
const mostMovers = 6;

/** Frees a colour for the web, if all the neighbours that hold it can take another. Gives -1 if there is none. */
function makeRoom(graph: Graph, web: number, registers: Int32Array): Register {
  const { palette, banks, neighbours } = graph;
  for (let rest = graph.allowed(web); rest !== 0; rest &= rest - 1) {
    const wanted = palette.best(banks[web], rest);
    const holders = neighbours[web].filter(
      (other) => registers[other] >= 0 && (palette.overlapping(banks[web], registers[other]) & rest & -rest) !== 0,
    );
    if (holders.length > mostMovers) continue;
    const former = holders.map((holder) => registers[holder]);
    registers[web] = wanted;
    const hasMoved = holders.every((holder) => {
      registers[holder] = choose(graph, holder, registers) ?? -1;
      return registers[holder] >= 0;
    });
    registers[web] = -1;
    if (hasMoved) return wanted;
    for (const [index, holder] of holders.entries()) registers[holder] = former[index];
  }
  return -1;
}

function favourite({ palette, banks }: Graph, web: number, free: number, hints: readonly Hint[]): Register {
  const totals = new Map<Register, number>();
  let best = -1;
  for (const { register, weight } of hints) {
    const index = palette.colours[banks[web]].indexOf(register);
    if (index < 0 || (free & (1 << index)) === 0) continue;
    const total = (totals.get(register) ?? 0) + weight;
    totals.set(register, total);
    if (total > (totals.get(best) ?? 0)) best = register;
  }
  return best;
}

/** A piece that chose before the pieces beside it may now take their colour. */
function matchPieces(graph: Graph, borders: ReadonlyMap<number, readonly Border[]>, registers: Int32Array): void {
  for (const web of borders.keys()) {
    const free = freeColours(graph, web, graph.banks[web], registers);
    const others = (borders.get(web) ?? []).map(({ to, weight }) => ({ register: registers[to], weight }));
    const fixed = (graph.hints.get(web) ?? []).filter(({ isOfPiece }) => !isOfPiece);
    const register = favourite(graph, web, free, [...fixed, ...others]);
    if (register >= 0) registers[web] = register;
  }
}

/** A temporary cannot be spilled, so the cheapest of the neighbours that crowd it goes instead. */
function victimFor(graph: Graph, costs: SpillCosts, priority: Priority, web: number): number {
  const rivals = graph.neighbours[web].filter(
    (other) => graph.palette.squeeze(graph.banks[web], graph.banks[other]) > 0 && costs.of(other) < Infinity,
  );
  if (rivals.length === 0)
    fail(`an instruction in '${graph.ranges.fn.symbol.name}' needs more registers than there are`);
  return rivals.reduce((cheapest, other) => (priority(other) < priority(cheapest) ? other : cheapest));
}
