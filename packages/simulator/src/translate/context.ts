import type { Description, MachineInstruction } from "@passloom/machine";
import type { Interlocks } from "../processor/interlocks.ts";
import type { Memory } from "../processor/memory.ts";
import type { Registers } from "../processor/registers.ts";

/** An instruction in memory. Addresses are signed here, so that engines keep them as small integers. */
export interface Located {
  readonly instruction: MachineInstruction;
  readonly address: number;
  readonly next: number;
}

/** Instructions that run one after another. Only the last, or the one that has the last as its delay slot, jumps. */
export interface Block {
  readonly instructions: readonly Located[];
  /** Where it goes if it does not jump. */
  readonly end: number;
  /** The program may change it. */
  readonly isWritable: boolean;
}

/** What generated code tells the processor. */
export class Progress {
  /** Instructions and cycles. As fields, they would change their kind as they grew, and undo the engine's work. */
  readonly counts = new Float64Array(16);
  /** The address of the instruction that led out of the last translation. */
  origin = 0;
  /** Those of the translation that was entered last. */
  sites: readonly Site[] = [];
  /** The index of the site that last called on the host, and so of the one that faulted. */
  site = 0;
  /** The program has written to its code since a translation was entered. */
  isStale = false;
}

/** An instruction that may fault, and what its block has done before it that is not yet counted. */
export interface Site {
  readonly address: number;
  readonly instructions: number;
  readonly cycles: number;
}

/** The processor as generated code sees it. */
export interface Context {
  readonly machine: Description;
  readonly memory: Memory;
  readonly registers: Registers;
  /** The registers with delayed results in place, where results are delayed. */
  readonly forwarded: Registers | null;
  readonly progress: Progress;
  readonly interlocks: Interlocks;
  load(site: number, address: number, units: number, align: number): number;
  store(site: number, address: number, units: number, align: number, value: number): void;
  trap(site: number, name: string, code: number | null): never;
  callSystem(site: number, code: number): void;
}
