import { firstVirtual, type MachineBlock, type MachineInstruction, type Register } from "@passloom/machine";
import type { Footprint } from "./dependences.ts";
import type { Pool } from "./pools.ts";
import type { VirtualCode } from "./virtual-code.ts";

/** What one write puts in a register. A copy that will be coalesced makes no new one. */
interface Value {
  readonly pool: Pool;
  /** Those yet to be issued. What follows the block counts as one. */
  readers: number;
}

/**
 * Counts the values that are live as a block's instructions are issued. A schedule may use the registers that need no
 * saving, or as many as the source's order does if there are that many, and `allowance` more.
 */
export class Pressure {
  private readonly values = new Map<MachineInstruction, { inputs: Value[]; outputs: Value[] }>();
  private readonly live = new Map<Pool, number>();
  private readonly peaks: ReadonlyMap<Pool, number>;

  constructor(
    virtual: VirtualCode,
    block: MachineBlock,
    poolOf: (register: Register) => Pool,
    private readonly allowance = 0,
  ) {
    const code = virtual.codeOf(block);
    const held = new Map(
      [...virtual.liveIn(block)].map((it): [Register, Value] => [it, { pool: poolOf(it), readers: 0 }]),
    );
    for (const { pool } of held.values()) this.add(pool, 1);
    for (const { instruction, reads, writes, isFree } of code) {
      const inputs = [...new Set(reads.flatMap((register) => held.get(register) ?? []))];
      if (isFree) {
        held.set(writes[0], inputs[0]);
        continue;
      }
      for (const input of inputs) input.readers++;
      const written = writes.filter((register) => register >= firstVirtual);
      const outputs = written.map((register) => ({ pool: poolOf(register), readers: 0 }));
      for (const [index, register] of written.entries()) held.set(register, outputs[index]);
      this.values.set(instruction, { inputs, outputs });
    }
    for (const register of virtual.liveOut(block)) (held.get(register) as Value).readers++;
    this.peaks = this.peaksOf(code);
  }

  /** Whether issuing these next would keep within the limit. */
  allows(order: readonly Footprint[]): boolean {
    return [...this.peaksOf(order)].every(([pool, peak]) => peak <= this.ceilingOf(pool));
  }

  wouldOverflow({ instruction }: Footprint): boolean {
    const { inputs = [], outputs = [] } = this.values.get(instruction) ?? {};
    return outputs.some(({ pool }) => {
      if (inputs.some((input) => input.pool === pool && input.readers === 1)) return false;
      // The source's order may need a few more before the values that were made early are used.
      const limit = Math.min(this.ceilingOf(pool), pool.size) - 2;
      return (this.live.get(pool) ?? 0) >= limit;
    });
  }

  issue({ instruction }: Footprint): void {
    const { inputs = [], outputs = [] } = this.values.get(instruction) ?? {};
    for (const input of inputs) if (--input.readers === 0) this.add(input.pool, -1);
    for (const { pool, readers } of outputs) if (readers > 0) this.add(pool, 1);
  }

  /** Undoes the latest `issue`. */
  retract({ instruction }: Footprint): void {
    const { inputs = [], outputs = [] } = this.values.get(instruction) ?? {};
    for (const { pool, readers } of outputs) if (readers > 0) this.add(pool, -1);
    for (const input of inputs) if (input.readers++ === 0) this.add(input.pool, 1);
  }

  private ceilingOf(pool: Pool): number {
    const peak = this.peaks.get(pool) ?? 0;
    return Math.max(pool.free, peak, Math.min(peak + this.allowance, pool.size - 1));
  }

  private peaksOf(order: readonly Footprint[]): Map<Pool, number> {
    const peaks = new Map<Pool, number>();
    for (const footprint of order) {
      this.issue(footprint);
      for (const [pool, count] of this.live) peaks.set(pool, Math.max(count, peaks.get(pool) ?? 0));
    }
    for (const footprint of order.toReversed()) this.retract(footprint);
    return peaks;
  }

  private add(pool: Pool, count: number): void {
    this.live.set(pool, (this.live.get(pool) ?? 0) + count);
  }
}
