/** Runs one program many times from its start, and keeps its translations from run to run. */
import { type Description, type ElfFile, readElf } from "@passloom/machine";
import { ProcessorFault } from "../fault.ts";
import { type LaunchOptions, start } from "../launch.ts";
import type { Processor } from "../processor/processor.ts";
import { load, type Process } from "../system/load.ts";
import { Exit } from "../system/system.ts";
import type { Chooser } from "./schedule.ts";

export class Rerunner {
  private readonly process: Process;
  private readonly restore: () => void;
  /** Standard input, as far as any run has read it. */
  private readonly input: number[] = [];
  /** How much of it this run has read. */
  position = 0;

  constructor(
    machine: Description,
    executable: Uint8Array,
    private readonly options: LaunchOptions,
  ) {
    const elf: ElfFile = readElf(executable, "the program");
    this.process = load(machine, elf, options.args ?? ["a.out"], options);
    const { processor, heap } = this.process;
    const [restoreMemory, limbs, pc] = [processor.memory.snapshot(), processor.registers.limbs.slice(), processor.pc];
    this.restore = () => {
      heap.empty();
      restoreMemory();
      processor.registers.limbs.set(limbs);
      processor.pipeline.flush();
      processor.resetCounts();
      processor.pc = pc;
    };
  }

  get processor(): Processor {
    return this.process.processor;
  }

  /** What else the chooser throws passes through. */
  run(choose: Chooser, maxSteps: number): "passed" | "failed" | "unfinished" {
    this.restore();
    this.position = 0;
    start(this.process, { now: this.options.now, read: (buffer) => this.read(buffer) }, choose);
    try {
      this.processor.run(maxSteps);
      return "unfinished";
    } catch (error) {
      if (error instanceof Exit) return error.status === 0 ? "passed" : "failed";
      if (error instanceof ProcessorFault) return "failed";
      throw error;
    }
  }

  /** Gives every run the same input. */
  read(buffer: Uint8Array): number {
    if (this.position === this.input.length) {
      for (const byte of buffer.subarray(0, this.options.read?.(buffer) ?? 0)) this.input.push(byte);
    }
    const bytes = this.input.slice(this.position, this.position + buffer.length);
    buffer.set(bytes);
    this.position += bytes.length;
    return bytes.length;
  }
}
