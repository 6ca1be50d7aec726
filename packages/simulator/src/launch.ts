/** Starts a static ELF executable, and leaves it at its first instruction. */
import { type Description, type ElfFile, readElf } from "@passloom/machine";
import type { SerialLine } from "./devices/serial.ts";
import { type Chooser, follow, type Schedule } from "./explore/schedule.ts";
import { ProcessorFault } from "./fault.ts";
import type { Processor } from "./processor/processor.ts";
import type { Host } from "./system/files.ts";
import { KernelSupport } from "./system/kernel-support.ts";
import { type Checks, load, type Process } from "./system/load.ts";
import { System } from "./system/system.ts";

export interface LaunchOptions extends Host, Checks {
  /** All of `argv`, the program's name included. */
  readonly args?: readonly string[];
  /** What the serial devices are connected to. */
  readonly serialLines?: readonly SerialLine[];
  /** Makes the kernel's choices, as in a run of `explore`. The program then has no devices. */
  readonly schedule?: Schedule;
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
  const system = start({ processor, heap }, options, options.schedule ? follow(options.schedule) : null);
  return { processor, elf, close: () => system.descriptors.closeAll() };
}

/** Puts a fresh system under a program that has been loaded. */
export function start({ processor, heap }: Process, options: LaunchOptions, choose: Chooser | null): System {
  const system = new System(processor, heap, options, new KernelSupport(processor, options.serialLines ?? [], choose));
  processor.onSystemCall = (code) => system.call(code);
  if (processor.machine.system.entryCall) callEntry(processor);
  return system;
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
