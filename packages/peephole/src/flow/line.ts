/** An instruction, with what it reads and writes. */
import type { Description, MachineInstruction, Register } from "@passloom/machine";
import type { State } from "../symbolic/state.ts";
import { bitsOf, type Footprint, footprintOf, type Part } from "./footprint.ts";

export { bitsOf, type Part };

export class Line {
  readonly footprint: Footprint;
  readonly reads: readonly Part[];
  readonly kills: readonly Part[];
  readonly touches: readonly Part[];
  readonly loads: boolean;
  readonly stores: boolean;
  readonly isBarrier: boolean;
  readonly isUnderstood: boolean;

  constructor(
    machine: Description,
    readonly instruction: MachineInstruction,
  ) {
    const footprint = footprintOf(machine, instruction);
    this.footprint = footprint;
    this.reads = footprint.reads;
    this.kills = footprint.kills;
    this.touches = footprint.touches;
    this.loads = footprint.loads;
    this.stores = footprint.stores;
    this.isBarrier = footprint.isBarrier;
    this.isUnderstood = footprint.isUnderstood;
  }

  writes(register: Register): boolean {
    return bitsOf(this.kills, register) !== 0 || bitsOf(this.touches, register) !== 0;
  }

  /** Makes unknown whatever it may change. */
  forgetIn(state: State): void {
    for (const { register } of this.kills) state.write(register, null);
    for (const { register } of this.touches) state.write(register, null);
    if (this.stores || this.instruction.volatile) state.forgetMemory();
  }
}

export function overlap(one: readonly Part[], other: readonly Part[]): boolean {
  for (const { register, mask } of one) if ((bitsOf(other, register) & mask) !== 0) return true;
  return false;
}
