import { type IrFunction, operations, type Value } from "@passloom/ir";

/** Counts of uses that stay true while values are replaced. An operation that nothing uses holds none of its arguments. */
export class UseCounts {
  private readonly counts: number[];

  constructor(fn: IrFunction) {
    this.counts = new Array(fn.valueCount).fill(0);
    for (const block of fn.blocks)
      for (const { args } of block.instructions) for (const { id } of args) this.counts[id]++;
  }

  of({ id }: Value): number {
    return this.counts[id] ?? 0;
  }

  /** Hands the uses of `old` to `replacement`. */
  move(old: Value, replacement: Value): void {
    const count = this.of(old);
    this.adjust(replacement, count);
    this.adjust(old, -count);
  }

  private adjust(start: Value, amount: number): void {
    const pending = [start];
    let step = amount;
    for (let value = pending.pop(); value && step !== 0; value = pending.pop()) {
      const before = this.of(value);
      this.counts[value.id] = before + step;
      const isBornOrDies = before === 0 || before + step === 0;
      if (isBornOrDies && (operations[value.op].shape !== "special" || value.op === "load"))
        pending.push(...value.args);
      step = Math.sign(amount);
    }
  }
}
