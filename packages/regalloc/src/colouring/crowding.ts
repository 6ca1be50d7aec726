/**
 * Measures what spilling each web would relieve, after Bernstein's area: the instructions that it lives through unused,
 * where more values are live than there are registers.
 */
import { firstVirtual, type MachineBlock, type Register } from "@passloom/machine";
import { countOf } from "../palette.ts";
import type { Graph } from "./graph.ts";

/** Between two mentions that are this close, a spilled web may stay in a register, so spilling relieves nothing. */
export const shortGap = 4;

/** What one instruction counts for. Colouring can also fail where the registers just suffice, or more than that. */
const relief = { crowded: 1, full: 0.3, roomy: 0.02 };
/** A call is one instruction, but all that crosses it competes for the few registers that it spares. */
const callWeight = 4;

export class Crowding {
  /** By web. */
  readonly areas: Float64Array;
  /** By web, a bit for each bank that is full somewhere in its life. */
  readonly fullBanks: Uint8Array;
  private readonly liveMembers: Int32Array;
  private readonly isLive: Uint8Array;
  /** By web, the place of the mention that the backward sweep met last. */
  private readonly since: Int32Array;
  /** By bank: the registers wanted now, and by place, the relief so far and the last place at which it was full. */
  private readonly pressure: number[];
  private readonly totals: Float64Array[];
  private readonly lastFull: number[];

  constructor(private readonly graph: Graph) {
    const { count, fn } = graph.ranges;
    [this.areas, this.fullBanks] = [new Float64Array(count), new Uint8Array(count)];
    [this.liveMembers, this.since, this.isLive] = [new Int32Array(count), new Int32Array(count), new Uint8Array(count)];
    [this.pressure, this.lastFull] = [graph.palette.colours.map(() => 0), graph.palette.colours.map(() => -1)];
    const longest = fn.blocks.reduce((most, { instructions }) => Math.max(most, instructions.length), 0);
    this.totals = this.pressure.map(() => new Float64Array(longest + 1));
    for (const block of fn.blocks) this.sweep(block);
  }

  /** Places count from the end of the block. */
  private sweep({ id, instructions }: MachineBlock): void {
    const { ranges } = this.graph;
    const end = instructions.length;
    const seen = [...ranges.liveOut[id]];
    this.lastFull.fill(-1);
    for (const range of seen) this.setLive(range, true, -1);
    for (let place = 0; place < end; place++) {
      const { reads, writes } = ranges.accesses[id][end - 1 - place];
      for (const register of writes) if (register >= firstVirtual) this.mention(register - firstVirtual, false, place);
      this.weigh(place, instructions[end - 1 - place].clobbers);
      for (const register of reads) {
        if (register < firstVirtual) continue;
        seen.push(register - firstVirtual);
        this.mention(register - firstVirtual, true, place);
      }
    }
    for (const range of seen) {
      if (!this.isLive[range]) continue;
      if (this.liveMembers[this.graph.webOf(range)] === 1) this.closeGap(this.graph.webOf(range), end, true);
      this.setLive(range, false, end);
    }
  }

  private mention(range: number, isLiveBefore: boolean, place: number): void {
    const web = this.graph.webOf(range);
    if (this.liveMembers[web] > 0) this.closeGap(web, place, this.since[web] < 0);
    this.setLive(range, isLiveBefore, place);
    this.since[web] = place;
  }

  private closeGap(web: number, place: number, reachesEdge: boolean): void {
    const from = this.since[web] + 1;
    const totals = this.totals[this.graph.banks[web]];
    for (const [bank, last] of this.lastFull.entries())
      if (last >= Math.max(from - 1, 0)) this.fullBanks[web] |= 1 << bank;
    if (place > from && (reachesEdge || place - from > shortGap)) this.areas[web] += totals[place] - totals[from];
  }

  private setLive(range: number, isLive: boolean, place: number): void {
    if ((this.isLive[range] === 1) === isLive) return;
    const { palette, banks } = this.graph;
    const web = this.graph.webOf(range);
    const change = isLive ? 1 : -1;
    this.isLive[range] = Number(isLive);
    this.liveMembers[web] += change;
    if (this.liveMembers[web] !== Number(isLive)) return;
    this.since[web] = place;
    for (let bank = 0; bank < this.pressure.length; bank++)
      this.pressure[bank] += change * palette.squeeze(bank, banks[web]);
  }

  /** The pressure is that of the values that live through the instruction; its own want one register more. */
  private weigh(place: number, clobbers: readonly Register[]): void {
    const { palette } = this.graph;
    const isCall = clobbers.length > 0;
    for (const [bank, pressure] of this.pressure.entries()) {
      const room = isCall
        ? countOf(palette.all(bank) & ~palette.overlappingAny(clobbers)[bank])
        : palette.colours[bank].length - 1;
      const weight = pressure > room ? relief.crowded : pressure === room ? relief.full : relief.roomy;
      this.totals[bank][place + 1] = this.totals[bank][place] + weight * (isCall ? callWeight : 1);
      if (pressure >= room + Number(!isCall)) this.lastFull[bank] = place;
    }
  }
}
