/** Runs a static ELF executable to its end. */
import { type Description, readElf } from "@passloom/machine";
import { type FaultKind, ProcessorFault } from "./fault.ts";
import { explain } from "./system/explain.ts";
import type { Host } from "./system/files.ts";
import { load } from "./system/load.ts";
import { Exit, System } from "./system/system.ts";

export interface SimulationOptions extends Host {
  /** All of `argv`, the program's name included. */
  readonly args?: readonly string[];
  /** The most instructions that may run. */
  readonly maxSteps?: number;
  /** Whether a hazard is a fault, as it is by default, or has the outcome that it has on the hardware. */
  readonly checkHazards?: boolean;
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
  readonly fault: Fault | null;
}

/** Throws an `InputError` if the bytes are not an executable for this machine. */
export function simulate(machine: Description, executable: Uint8Array, options: SimulationOptions = {}): Simulation {
  const { args = ["a.out"], maxSteps, checkHazards = true } = options;
  const elf = readElf(executable, "the program");
  const { processor, heap } = load(machine, elf, args, checkHazards);
  const system = new System(processor, heap, options);
  processor.onSystemCall = (code) => system.call(code);
  const ended = (status: number | null, fault: Fault | null): Simulation => {
    return { status, instructions: processor.instructions, cycles: processor.cycles, fault };
  };
  const stopped = (kind: FaultKind, problem: string): Simulation =>
    ended(null, { kind, address: processor.pc, message: explain(processor, elf, problem, processor.pc) });
  try {
    processor.run(maxSteps);
    return stopped("max-steps", `still running after ${processor.instructions} instructions`);
  } catch (error) {
    if (error instanceof Exit) return ended(error.status, null);
    if (error instanceof ProcessorFault) return stopped(error.kind, error.message);
    throw error;
  } finally {
    system.descriptors.closeAll();
  }
}
