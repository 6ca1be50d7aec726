/** Starts a static ELF executable, and leaves it at its first instruction. */
import { type Description, type ElfFile, readElf } from "@passloom/machine";
import { ProcessorFault } from "./fault.ts";
import type { Processor } from "./processor/processor.ts";
import type { Host } from "./system/files.ts";
import { type Checks, load } from "./system/load.ts";
import { System } from "./system/system.ts";

export interface LaunchOptions extends Host, Checks {
  /** All of `argv`, the program's name included. */
  readonly args?: readonly string[];
}

export interface Launched {
  /** Its system calls are served. It throws an `Exit` when the program ends. */
  readonly processor: Processor;
  readonly elf: ElfFile;
  /** Closes the files that the program has left open. */
  close(): void;
}

/** Throws an `InputError` if the bytes are not an executable for this machine. */
export function launch(machine: Description, executable: Uint8Array, options: LaunchOptions = {}): Launched {
  const elf = readElf(executable, "the program");
  const { processor, heap } = load(machine, elf, options.args ?? ["a.out"], options);
  const system = new System(processor, heap, options);
  processor.onSystemCall = (code) => system.call(code);
  if (machine.system.entryCall) callEntry(processor);
  return { processor, elf, close: () => system.descriptors.closeAll() };
}

/** This call is the system's work, and not the program's. If it faults, it will do so again as the first step. */
function callEntry(processor: Processor): void {
  try {
    processor.step();
  } catch (error) {
    if (!(error instanceof ProcessorFault)) throw error;
  }
  processor.resetCounts();
}
