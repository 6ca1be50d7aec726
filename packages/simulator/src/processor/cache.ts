/** A data cache that counts misses. Reads and writes both bring their line in, in place of the least recently used. */
import type { DataCache } from "@passloom/ir";

export class Cache {
  accesses = 0;
  misses = 0;
  /** For each set, the numbers of its lines, the latest first. */
  private readonly lines: Float64Array;
  private readonly setCount: number;

  constructor(readonly shape: DataCache) {
    this.lines = new Float64Array(shape.size / shape.line).fill(-1);
    this.setCount = this.lines.length / shape.ways;
  }

  /** Gives the cycles that the access waits. */
  access(address: number, units: number): number {
    const { line, missCycles } = this.shape;
    const before = this.misses;
    this.accesses++;
    for (let number = Math.floor(address / line); number * line < address + units; number++) this.touch(number);
    return (this.misses - before) * missCycles;
  }

  private touch(number: number): void {
    const { lines } = this;
    const first = (number % this.setCount) * this.shape.ways;
    const last = first + this.shape.ways - 1;
    let place = first;
    while (place < last && lines[place] !== number) place++;
    if (lines[place] !== number) this.misses++;
    for (; place > first; place--) lines[place] = lines[place - 1];
    lines[first] = number;
  }
}
