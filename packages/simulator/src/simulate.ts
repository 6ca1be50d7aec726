/** Runs a static ELF executable to its end. */
import type { Description } from "@passloom/machine";
import { type FaultKind, ProcessorFault } from "./fault.ts";
import { type LaunchOptions, launch } from "./launch.ts";
import { explain } from "./system/explain.ts";
import { Exit } from "./system/system.ts";

export interface SimulationOptions extends LaunchOptions {
  /** The most instructions that may run. */
  readonly maxSteps?: number;
  /** Hears of each instruction that has run, and its cycles. The run is then stepped, which is much slower. */
  readonly onStep?: (address: number, cycles: number) => void;
  /** May look at memory once the program has ended or faulted. */
  readonly atEnd?: (load: (address: number, units: number) => number) => void;
}

export interface Fault {
  readonly kind: FaultKind;
  readonly address: number;
  /** One line, with the address, its symbol and the instruction there. */
  readonly message: string;
}

export interface Simulation {
  /** Null after a fault. */
  readonly status: number | null;
  readonly instructions: number;
  readonly cycles: number;
  /** Null on a machine with no data cache. */
  readonly cache: { readonly accesses: number; readonly misses: number } | null;
  readonly fault: Fault | null;
  /** The first misaligned access, where those are let pass. */
  readonly warning: Fault | null;
}

/** Throws an `InputError` if the bytes are not an executable for this machine. */
export function simulate(machine: Description, executable: Uint8Array, options: SimulationOptions = {}): Simulation {
  const { maxSteps = Infinity, onStep } = options;
  const { processor, elf, close } = launch(machine, executable, options);
  const explained = ({ kind, message, address: culprit }: ProcessorFault): Fault => {
    const address = culprit ?? processor.pc;
    return { kind, address, message: explain(processor, elf, message, address) };
  };
  const ended = (status: number | null, fault: ProcessorFault | null): Simulation => {
    const { instructions, cycles, firstMisaligned } = processor;
    const warning = firstMisaligned && explained(firstMisaligned);
    const cache = processor.cache && { accesses: processor.cache.accesses, misses: processor.cache.misses };
    options.atEnd?.((address, units) => processor.memory.load(address, units));
    return { status, instructions, cycles, cache, fault: fault && explained(fault), warning };
  };
  try {
    while (onStep && processor.instructions < maxSteps) {
      const { pc, cycles } = processor;
      processor.step();
      onStep(pc, processor.cycles - cycles);
    }
    processor.run(maxSteps);
    return ended(null, new ProcessorFault("max-steps", `still running after ${processor.instructions} instructions`));
  } catch (error) {
    if (error instanceof Exit) return ended(error.status, null);
    if (error instanceof ProcessorFault) return ended(null, error);
    throw error;
  } finally {
    close();
  }
}
