/**
 * Decides what to split at the borders of which loops, after Cooper and Simpson: only where the failed colouring shows
 * a gain. A web without a colour gets a piece in a loop that uses it, if some colour is free there, or is held only by
 * webs that pass through unused. Those get pieces too, which are cheap to spill.
 */
import { loops } from "@passloom/ir";
import { canRedirect, firstVirtual, type MachineBlock, type Register } from "@passloom/machine";
import { moveToOtherBank } from "../homes.ts";
import { type MachineLoop, type Usage, usageByLoop } from "./loop-usage.ts";
import type { Round } from "./round.ts";

export interface Cut {
  /** The ranges that get a piece of their own inside the loop. */
  readonly registers: Register[];
  /** Those whose outer piece need not be brought up to date, as it outlasts a loop that only reads the value. */
  readonly onlyRead: ReadonlySet<Register>;
}

/** Loops are often shorter than the estimate has them, so the uses must outweigh the borders this many times. */
const margin = 2;

export function planCuts(round: Round, liveIn: (block: MachineBlock) => ReadonlySet<Register>): Map<MachineLoop, Cut> {
  const { fn, graph } = round;
  const usages = usageByLoop(round);
  const homeless = homelessWebs(round);
  const webOf = (register: Register): number => graph.webOf(register - firstVirtual);
  const cuts = new Map<MachineLoop, Cut>();
  /** By loop, the colours that webs have been promised in it, and -1 for the webs that give way. */
  const changes: Map<number, Register>[] = [];
  for (const loop of fn.analysis(loops<MachineBlock>).all) {
    const usage = usages[loop.index];
    const inherited = loop.parent ? changes[loop.parent.index] : new Map<number, Register>();
    changes[loop.index] = inherited;
    const wanting = [...usage.weights].filter(([web]) => homeless.has(web) && !inherited.has(web));
    if (wanting.length === 0 || !hasPlainBorders(loop) || loop.header === fn.blocks[0]) continue;
    const crossing = new Set([loop.header, ...loop.exits().map(({ to }) => to)].flatMap((it) => [...liveIn(it)]));
    const changed = new Map(inherited);
    const site: Site = { usage, changed, passing: new Set([...liveIn(loop.header)].map(webOf)) };
    const entries = entriesOf(round, loop);
    for (const [web, weight] of wanting.sort((one, other) => other[1] - one[1])) {
      const own = [...crossing].filter((register) => webOf(register) === web);
      const room = own.length > 0 ? findRoom(round, site, web) : null;
      const moves = (own.some((it) => usage.written.has(it)) ? 2 : 1) + 2 * (room?.holders.length ?? 0);
      if (!room || weight < margin * moves * entries) continue;
      changed.set(web, room.colour);
      for (const holder of room.holders) changed.set(holder, -1);
    }
    changes[loop.index] = changed;
    const registers = [...crossing].filter((it) => changed.get(webOf(it)) !== inherited.get(webOf(it)));
    const onlyRead = registers.filter((it) => homeless.has(webOf(it)) && !usage.written.has(it));
    if (registers.length > 0) cuts.set(loop, { registers, onlyRead: new Set(onlyRead) });
  }
  return cuts;
}

interface Site {
  readonly usage: Usage;
  readonly changed: ReadonlyMap<number, Register>;
  /** The webs that are live as the loop begins. */
  readonly passing: ReadonlySet<number>;
}

/** The colour that the fewest webs must give up for the web to have it throughout the loop. */
function findRoom(
  round: Round,
  { usage, changed, passing }: Site,
  web: number,
): { colour: Register; holders: number[] } | null {
  const { graph, costs, colouring, palette } = round;
  const bank = graph.banks[web];
  const masks = (other: number): number => {
    const colour = changed.get(other) ?? colouring.registers[other];
    return colour < 0 ? 0 : palette.overlapping(bank, colour);
  };
  const present = graph.neighbours[web].filter((other) => usage.weights.has(other) || passing.has(other));
  let colours = palette.all(bank);
  for (const list of usage.clobbers) colours &= ~palette.overlappingAny(list)[bank];
  for (const other of present)
    if (usage.weights.has(other) || costs.constantIn(other) !== null) colours &= ~masks(other);
  let best: { colour: Register; holders: number[] } | null = null;
  for (let rest = colours; rest !== 0; rest &= rest - 1) {
    const holders = present.filter((other) => (masks(other) & rest & -rest) !== 0);
    if (!best || holders.length < best.holders.length) best = { colour: palette.best(bank, rest), holders };
  }
  return best;
}

/** Those without a colour, but for the ones that another bank will serve well enough. */
function homelessWebs({ graph, costs, colouring }: Round): Set<number> {
  const registers = colouring.registers.slice();
  const dearestFirst = colouring.uncoloured.toSorted((one, other) => costs.of(other) - costs.of(one));
  return new Set(
    dearestFirst.filter((web) => costs.constantIn(web) !== null || moveToOtherBank(graph, web, registers) === null),
  );
}

function hasPlainBorders(loop: MachineLoop): boolean {
  return [...loop.header.predecessors, ...loop.exits().map(({ from }) => from)].every(canRedirect);
}

/** How often the loop is entered. */
function entriesOf({ graph }: Round, loop: MachineLoop): number {
  const outside = loop.header.predecessors.filter((block) => !loop.contains(block));
  return outside.reduce((total, block) => total + graph.ranges.weightOf(block) / block.successors.length, 0);
}
