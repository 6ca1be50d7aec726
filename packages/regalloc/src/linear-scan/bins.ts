import type { Machine, Register } from "@passloom/machine";
import type { Interval } from "./interval.ts";

/**
 * The intervals that each physical register holds, whether they are active or in a hole. They must be asked about in
 * order of their starts, so that those which have ended can be dropped.
 */
export class Bins {
  private readonly bins: Interval[][];

  constructor(private readonly machine: Machine) {
    this.bins = machine.registers.map(() => []);
  }

  put(interval: Interval, register: Register): void {
    interval.location = register;
    this.bins[register].push(interval);
  }

  evict(interval: Interval): void {
    const bin = this.bins[interval.location];
    bin.splice(bin.indexOf(interval), 1);
    interval.location = -1;
  }

  isFree(register: Register, interval: Interval): boolean {
    for (const overlapping of this.machine.registers[register].overlaps) {
      const bin = this.bins[overlapping];
      for (let index = bin.length - 1; index >= 0; index--) {
        if (bin[index].end <= interval.start) bin.splice(index, 1);
        else if (bin[index].intersects(interval)) return false;
      }
    }
    return true;
  }

  /** What keeps the interval out of the register. */
  rivalsFor(register: Register, interval: Interval): Interval[] {
    const { overlaps } = this.machine.registers[register];
    return overlaps.flatMap((overlapping) => this.bins[overlapping].filter((other) => other.intersects(interval)));
  }
}
