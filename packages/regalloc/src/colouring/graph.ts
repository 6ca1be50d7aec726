import type { MachineInstruction, Register } from "@passloom/machine";
import type { LiveRanges } from "../live-ranges.ts";
import type { Palette } from "../palette.ts";

export interface Copy {
  readonly to: number;
  readonly from: number;
  readonly weight: number;
  readonly instruction: MachineInstruction;
}

export interface Call {
  readonly instruction: MachineInstruction;
  readonly weight: number;
  /** The ranges that are live across it. */
  readonly across: readonly number[];
}

/** A copy to or from a physical register, which vanishes if the range gets that colour. */
export interface Hint {
  readonly register: Register;
  readonly weight: number;
  /** The copy is to another piece of a split range, which has been given that colour. */
  readonly isOfPiece?: boolean;
}

/** The interference graph. Coalescing joins ranges into webs, each known by one of its members. */
export class Graph {
  readonly banks: Uint8Array;
  /** May name a range twice, or one that has been merged, until `tidy`. */
  readonly neighbours: number[][];
  readonly copies: Copy[] = [];
  readonly calls: Call[] = [];
  readonly hints = new Map<number, Hint[]>();
  /** By range and bank, the colours that physical registers rule out. */
  private readonly forbidden: Int32Array;
  /** Likewise, those that calls destroy. */
  private readonly destroyed: Int32Array;
  private readonly leaders: Int32Array;

  constructor(
    readonly ranges: LiveRanges,
    readonly palette: Palette,
  ) {
    const { banks } = ranges.machine.repertoire();
    this.banks = new Uint8Array(ranges.count).map((_, range) => banks.indexOf(ranges.fn.virtuals[range].class));
    this.neighbours = ranges.fn.virtuals.map(() => []);
    this.forbidden = new Int32Array(ranges.count * palette.bankCount);
    this.destroyed = new Int32Array(ranges.count * palette.bankCount);
    this.leaders = new Int32Array(ranges.count).map((_, range) => range);
  }

  forbid(range: number, masks: readonly number[]): void {
    for (let bank = 0; bank < masks.length; bank++) this.forbidden[range * masks.length + bank] |= masks[bank];
  }

  addCall(call: Call): void {
    const masks = this.palette.overlappingAny(call.instruction.clobbers);
    this.calls.push(call);
    for (const range of call.across) {
      for (let bank = 0; bank < masks.length; bank++) this.destroyed[range * masks.length + bank] |= masks[bank];
    }
  }

  allowed(web: number, bank = this.banks[web]): number {
    return this.allowedBetweenCalls(web, bank) & ~this.destroyed[web * this.palette.bankCount + bank];
  }

  allowedBetweenCalls(web: number, bank: number): number {
    return this.palette.all(bank) & ~this.forbidden[web * this.palette.bankCount + bank];
  }

  hint(range: number, hint: Hint): void {
    const hints = this.hints.get(range);
    if (hints) hints.push(hint);
    else this.hints.set(range, [hint]);
  }

  webOf(range: number): number {
    const { leaders } = this;
    let current = range;
    while (leaders[current] !== current) {
      leaders[current] = leaders[leaders[current]];
      current = leaders[current];
    }
    return current;
  }

  interferes(one: number, other: number): boolean {
    const [small, large] = this.bySize(one, other);
    return this.neighbours[small].some((neighbour) => this.webOf(neighbour) === large);
  }

  merge(one: number, other: number): void {
    const [small, large] = this.bySize(one, other);
    const { bankCount } = this.palette;
    this.leaders[small] = large;
    for (const neighbour of this.neighbours[small]) this.neighbours[large].push(neighbour);
    this.neighbours[small] = [];
    for (let bank = 0; bank < bankCount; bank++) {
      this.forbidden[large * bankCount + bank] |= this.forbidden[small * bankCount + bank];
      this.destroyed[large * bankCount + bank] |= this.destroyed[small * bankCount + bank];
    }
  }

  /** Makes edges and hints speak of webs, each once. */
  tidy(): void {
    const seenBy = new Int32Array(this.ranges.count).fill(-1);
    for (const [web, list] of this.neighbours.entries()) {
      let kept = 0;
      for (const range of list) {
        const neighbour = this.webOf(range);
        if (seenBy[neighbour] !== web) list[kept++] = neighbour;
        seenBy[neighbour] = web;
      }
      if (kept < list.length) list.length = kept;
    }
    const hints = [...this.hints];
    this.hints.clear();
    for (const [range, list] of hints) for (const hint of list) this.hint(this.webOf(range), hint);
  }

  private bySize(one: number, other: number): [number, number] {
    return this.neighbours[one].length < this.neighbours[other].length ? [one, other] : [other, one];
  }
}
