/** When instructions can start, by the description's delays and functional units. */
import { type Form, type Register, summaryOf } from "@passloom/machine";
import type { Footprint } from "./dependences.ts";

/** How long it holds the processor. */
export function issueTimeOf({ unit, cycles }: Form): number {
  return unit ? 1 : Math.max(cycles, 1);
}

/** How long after it starts its results may be used. */
export function latencyOf(form: Form): number {
  return form.unit ? form.cycles : issueTimeOf(form) + form.resultDelay;
}

/** A stall is a cycle lost, whether an interlock spends it or a `nop` must. */
export class Timeline {
  now = 0;
  stalls = 0;
  /** When each register's value arrives, and each unit falls idle. */
  private ready = new Map<Register | string, number>();
  /** When each register that is still being read may be written. */
  private writable = new Map<Register, number>();

  /** Some result has yet to arrive. */
  get isBusy(): boolean {
    return [...this.ready.values()].some((time) => time > this.now);
  }

  clone(): Timeline {
    const pending = <Key>(times: Map<Key, number>): Map<Key, number> =>
      new Map([...times].filter(([, time]) => time > this.now));
    return Object.assign(new Timeline(), this, { ready: pending(this.ready), writable: pending(this.writable) });
  }

  stallOf({ instruction: { form }, reads, writes, isFree }: Footprint): number {
    if (isFree) return 0;
    let start = Math.max(this.now, form.unit ? (this.ready.get(form.unit) ?? 0) : 0);
    for (const register of reads) start = Math.max(start, this.ready.get(register) ?? 0);
    for (const it of writes) start = Math.max(start, this.ready.get(it) ?? 0, this.writable.get(it) ?? 0);
    return start - this.now;
  }

  issue(footprint: Footprint): void {
    if (footprint.isFree) return;
    const { form } = footprint.instruction;
    const stall = this.stallOf(footprint);
    const start = this.now + stall;
    this.stalls += stall;
    this.now = start + issueTimeOf(form);
    if (form.unit) this.ready.set(form.unit, start + form.cycles);
    if (form.unit || form.resultDelay > 0)
      for (const it of footprint.writes) this.ready.set(it, start + latencyOf(form));
    if (form.readHold > 0) for (const it of summaryOf(form).fixedReads) this.writable.set(it, this.now + form.readHold);
  }

  run(code: readonly Footprint[]): this {
    for (const footprint of code) this.issue(footprint);
    return this;
  }
}
