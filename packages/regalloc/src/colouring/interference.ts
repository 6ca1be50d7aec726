import {
  firstVirtual,
  type MachineBlock,
  type MachineInstruction,
  placeholders,
  type Register,
  type RegisterAccess,
} from "@passloom/machine";
import { type LiveRanges, mostLive } from "../live-ranges.ts";
import type { Palette } from "../palette.ts";
import { Graph } from "./graph.ts";

/** What an instruction writes interferes with all that is live after it, except that a copy spares its source. */
export function buildGraph(ranges: LiveRanges, palette: Palette): Graph {
  const sweep = new Sweep(new Graph(ranges, palette));
  if (ranges.overflow.size === 0) for (const block of ranges.fn.blocks) sweep.block(block);
  return sweep.graph;
}

class Sweep {
  /** Briggs and Torczon's sparse set of live ranges. */
  private readonly live: number[] = [];
  private readonly places: Int32Array;
  /** The selector keeps physical registers live only within a block. */
  private physical: Register[] = [];
  private readonly masks: readonly (readonly number[] | null)[];

  constructor(readonly graph: Graph) {
    const { palette, ranges } = graph;
    this.places = new Int32Array(ranges.count);
    this.masks = palette.masks;
  }

  block(block: MachineBlock): void {
    const { ranges } = this.graph;
    this.live.length = 0;
    this.physical = [];
    for (const range of ranges.liveOut[block.id]) this.enliven(firstVirtual + range);
    for (let index = block.instructions.length - 1; index >= 0; index--) {
      this.instruction(block.instructions[index], ranges.accesses[block.id][index], ranges.weightOf(block));
    }
  }

  private instruction(instruction: MachineInstruction, { reads, writes }: RegisterAccess, weight: number): void {
    const { graph } = this;
    const { form, clobbers } = instruction;
    const source = form === placeholders.copy ? reads[0] : -1;
    if (source >= 0) this.noteCopy(instruction, writes[0], source, weight);
    if (form === placeholders.assembly) for (const register of reads) this.enliven(register);
    if (writes.length > 1) for (const register of writes) this.enliven(register);
    if (form === placeholders.assembly) {
      for (const range of this.live) graph.forbid(range, graph.palette.overlappingAny(clobbers));
    } else if (clobbers.length > 0) graph.addCall({ instruction, weight, across: this.live.slice() });
    for (const register of writes) {
      if (register >= firstVirtual) this.defineVirtual(register, source);
      else this.definePhysical(register, source);
    }
    for (const register of writes) this.kill(register);
    for (const register of reads) this.enliven(register);
  }

  private defineVirtual(register: Register, source: Register): void {
    const { graph } = this;
    const range = register - firstVirtual;
    if (graph.ranges.overflow.size > 0) return;
    for (const other of this.live) {
      if (other === range || other === source - firstVirtual) continue;
      graph.neighbours[range].push(other);
      graph.neighbours[other].push(range);
    }
    for (const other of this.physical) if (other !== source) graph.forbid(range, this.masks[other] ?? []);
  }

  private definePhysical(register: Register, source: Register): void {
    const masks = this.masks[register];
    if (masks) for (const range of this.live) if (range !== source - firstVirtual) this.graph.forbid(range, masks);
  }

  private noteCopy(instruction: MachineInstruction, to: Register, from: Register, weight: number): void {
    const { graph } = this;
    const [low, high] = [Math.min(to, from), Math.max(to, from)];
    if (low >= firstVirtual)
      graph.copies.push({ to: to - firstVirtual, from: from - firstVirtual, weight, instruction });
    else if (high >= firstVirtual) graph.hint(high - firstVirtual, { register: low, weight });
  }

  private enliven(register: Register): void {
    const { live, places } = this;
    const range = register - firstVirtual;
    if (range < 0) {
      if (this.masks[register] && !this.physical.includes(register)) this.physical.push(register);
    } else if (live[places[range]] !== range) {
      const { overflow, temporaries } = this.graph.ranges;
      if (live.length > 2 * mostLive && !temporaries.has(register)) overflow.add(range);
      else places[range] = live.push(range) - 1;
    }
  }

  private kill(register: Register): void {
    const { live, places } = this;
    const range = register - firstVirtual;
    if (range < 0) {
      if (this.masks[register]) this.physical = this.physical.filter((other) => other !== register);
    } else if (live[places[range]] === range) {
      const last = live.pop() as number;
      if (last === range) return;
      live[places[range]] = last;
      places[last] = places[range];
    }
  }
}
