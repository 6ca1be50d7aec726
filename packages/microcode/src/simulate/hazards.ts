/** The five ways in which the D0 silently uses a stale value. Here each one stops the run. */
import { stopOnHazard } from "./stop.ts";

/** Names a register, or T for -1. */
type Namer = (register: number) => string;

/** An instruction's result is written during the next one that is not a memory reference. Until then only the bypass has it. */
export class Bypass {
  private register = -1;
  /** The task whose T waits to be written. */
  private task = -1;
  /** Whether a memory reference has come since, which puts the value out of the bypass's reach. */
  private isHeldUp = false;

  constructor(private readonly name: Namer) {}

  readR(register: number): void {
    if (this.isHeldUp && register === this.register) this.stale(register);
  }

  readT(task: number): void {
    if (this.isHeldUp && task === this.task) this.stale(-1);
  }

  /** Each is -1 if it is not loaded. */
  load(register: number, task: number): void {
    this.register = register;
    this.task = task;
    this.isHeldUp = false;
  }

  /** `stored` registers from `first` on go to memory. */
  reference(base: number, first: number, stored: number): void {
    const { register } = this;
    if (register === base + 1)
      stopOnHazard(1, `the odd base register ${this.name(register)} was loaded just before this memory reference`);
    if (register >= first && register < first + stored)
      stopOnHazard(2, `${this.name(register)} was loaded just before it is stored`);
    this.readR(base);
    this.isHeldUp = true;
  }

  private stale(register: number): never {
    stopOnHazard(3, `${this.name(register)} is read, but a memory reference has held up the load of it`);
  }
}

/** The manual gives no times, so these are ours. A program that obeys its rules does not depend on them. */
const times = { access: 10, perWord: 2, certainlyOver: 64 };

/** Makes an instruction wait for the registers that the memory is still moving. Transfers end in order. */
export class Interlock {
  /** By register: when the last transfer that the interlock knows of ends, and the last that really moves it. */
  private readonly guardedUntil = new Float64Array(256);
  private readonly fetchedAt = new Float64Array(256);
  private readonly storedAt = new Float64Array(256);
  /** The end of the latest transfer that the program has waited for. */
  private waitedFor = 0;
  private last = 0;
  private lastButOne = 0;

  constructor(private readonly name: Namer) {}

  /** Gives the cycle at which an instruction that uses the register can go on. */
  use(register: number, isLoaded: boolean, now: number): number {
    const cycle = this.waitFor(this.guardedUntil[register], now);
    if (this.mayBeBusy(this.fetchedAt[register], cycle) || (isLoaded && this.mayBeBusy(this.storedAt[register], cycle)))
      stopOnHazard(
        4,
        `${this.name(register)} may still be in transfer, and the interlock misses it because the registers are not aligned`,
      );
    return cycle;
  }

  useUnguarded(register: number, now: number): void {
    if (!this.mayBeBusy(this.fetchedAt[register], now)) return;
    const name = this.name(register);
    stopOnHazard(
      5,
      `${name} may still be being fetched, and a special function escapes the interlock unless it also says LU←${name}`,
    );
  }

  /** Gives the cycle at which the transfer starts, which is when at most one other is under way. */
  begin(first: number, count: number, isStore: boolean, now: number): number {
    const start = this.waitFor(this.lastButOne, now);
    this.lastButOne = this.last;
    this.last = Math.max(start + times.access, this.last) + count * times.perWord;
    const moved = isStore ? this.storedAt : this.fetchedAt;
    for (let index = 0; index < count; index++) {
      this.guardedUntil[(first & -count) + index] = this.last;
      moved[first + index] = this.last;
    }
    return start;
  }

  private waitFor(end: number, now: number): number {
    if (end > this.waitedFor) this.waitedFor = end;
    return Math.max(end, now);
  }

  private mayBeBusy(end: number, now: number): boolean {
    return end > this.waitedFor && now < end + times.certainlyOver;
  }
}
