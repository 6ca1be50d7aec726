import type { Register } from "@passloom/machine";

/**
 * The positions at which a register holds a value, with holes where it holds none. The nth instruction reads at 2n and
 * writes at 2n + 1.
 */
export class Interval {
  /** The end and the start of each segment, latest first, as a backward sweep finds them. An end is not included. */
  private readonly bounds: number[] = [];
  /** Its reads and writes, weighted by frequency. */
  uses = 0;
  /** The interval at the other end of each copy. */
  readonly partners: Interval[] = [];
  /** Its physical register, or -1. */
  location: Register = -1;

  constructor(
    readonly register: Register,
    /** A physical register's own interval, or a spill's temporary. */
    readonly isPinned: boolean,
  ) {}

  get start(): number {
    return this.bounds[this.bounds.length - 1];
  }

  get end(): number {
    return this.bounds[0];
  }

  /** What spilling it would cost, for each position that this frees. */
  get weight(): number {
    if (this.isPinned) return Infinity;
    // Spilling a range that ends at the next instruction frees nothing.
    return this.end - this.start <= 2 ? 1e30 : this.uses / (this.end - this.start);
  }

  /** Adds a segment that starts no later than any so far. */
  cover(start: number, end: number): void {
    const { bounds } = this;
    if (bounds.length > 0 && end >= this.start) bounds[bounds.length - 1] = start;
    else bounds.push(end, start);
  }

  /** The value is made here, so the earliest segment reaches back no further. One that nobody reads still takes room. */
  define(position: number): void {
    const { bounds } = this;
    if (bounds.length > 0 && this.start <= position) bounds[bounds.length - 1] = position;
    else bounds.push(position + 1, position);
  }

  intersects(other: Interval): boolean {
    if (this.bounds.length > other.bounds.length) return other.intersects(this);
    for (let index = this.bounds.length - 2; index >= 0; index -= 2) {
      if (other.meets(this.bounds[index + 1], this.bounds[index])) return true;
    }
    return false;
  }

  /** Searches for the earliest segment that ends after `start`. */
  private meets(start: number, end: number): boolean {
    const { bounds } = this;
    let low = 0;
    let high = bounds.length >> 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (bounds[2 * middle] > start) low = middle + 1;
      else high = middle;
    }
    return low > 0 && bounds[2 * low - 1] < end;
  }
}
