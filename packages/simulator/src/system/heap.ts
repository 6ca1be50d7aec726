import type { Memory } from "../processor/memory.ts";

/** The memory between the program's segments and its break. */
export class Heap {
  private end: number;

  constructor(
    private readonly memory: Memory,
    private readonly start: number,
    private readonly limit: number,
  ) {
    this.end = start;
  }

  empty(): void {
    this.moveEnd(this.start);
  }

  /** As Linux's `brk`: gives the new end, or the old one if it cannot move there. */
  moveEnd(wanted: number): number {
    if (wanted < this.start || wanted > this.limit) return this.end;
    const { memory } = this;
    const [mapped, needed] = [roundUp(this.end, memory.pageUnits), roundUp(wanted, memory.pageUnits)];
    if (needed > mapped) memory.map(mapped, needed - mapped, "write");
    else memory.unmap(needed, mapped - needed);
    this.end = wanted;
    return wanted;
  }
}

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}
