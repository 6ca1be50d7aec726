import type { Remarks } from "@passloom/ir";
import type { Goal, Machine, MachineFunction, Register } from "@passloom/machine";
import type { Palette } from "./palette.ts";
import type { Spiller } from "./spilling/spiller.ts";

/** What an allocator works on. */
export interface Allocation {
  readonly machine: Machine;
  readonly fn: MachineFunction;
  readonly goal: Goal;
  readonly palette: Palette;
  readonly spiller: Spiller;
  readonly remarks: Remarks | undefined;
}

/** The physical register of each virtual one that the code still mentions. */
export type Assignment = (register: Register) => Register;
