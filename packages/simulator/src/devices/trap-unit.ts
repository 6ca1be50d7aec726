import type { FaultKind, ProcessorFault } from "../fault.ts";
import { Device } from "./device.ts";

const causes: Partial<Record<FaultKind, number>> = {
  trap: 1,
  misaligned: 2,
  ...{ unmapped: 4, "read-only": 4 },
  ...{ undefined: 8, unavailable: 8 },
};

/** Turns the faults that are enabled into interrupts. The status is the cause, and reading the data takes its address. */
export class TrapUnit extends Device {
  private cause = 0;
  private address = 0;

  get status(): number {
    return this.cause;
  }

  readData(): number {
    this.cause = 0;
    return this.address;
  }

  writeData(): void {}

  /** Tells whether the program has asked for this kind of fault. */
  records({ kind, address }: ProcessorFault): boolean {
    this.cause = (causes[kind] ?? 0) & this.enabled;
    this.address = address ?? 0;
    return this.cause !== 0;
  }
}
