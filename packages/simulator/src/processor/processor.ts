/** A machine's registers and memory, and the means to run what is in them. */
import type { Description } from "@passloom/machine";
import { ProcessorFault } from "../fault.ts";
import { type Context, type Located, Progress, type Site } from "../translate/context.ts";
import { type Translation, translateAlone } from "../translate/region.ts";
import { traitsOf } from "../translate/traits.ts";
import { BlockFinder } from "./blocks.ts";
import { Cache } from "./cache.ts";
import { Code } from "./code.ts";
import { Dispatcher } from "./dispatcher.ts";
import { Interlocks } from "./interlocks.ts";
import { Memory, misaligned } from "./memory.ts";
import { Pipeline } from "./pipeline.ts";
import { Registers } from "./registers.ts";

export interface ProcessorOptions {
  /** Whether a hazard is a fault, as it is by default, or has the outcome that it has on the hardware. */
  readonly checkHazards?: boolean;
  /** Whether a misaligned access is a fault, as it is by default, or is made and noted in `firstMisaligned`. */
  readonly checkAlignment?: boolean;
  /** By default, the machine's address lines. */
  readonly addressBits?: number;
  /** The most address units that may be in use at once. */
  readonly capacity?: number;
}

/** What acts on the processor from outside, between two instructions. */
export interface Surroundings {
  /** Gives the number of instructions until it is to be called again. */
  poll(): number;
  /** Tells whether it has sent the processor to a handler for the fault. */
  handles(fault: ProcessorFault): boolean;
}

/** Fewer instructions than this before a poll are stepped, since hardly any translation would fit. */
const shortestRun = 20;

export class Processor {
  readonly registers: Registers;
  readonly memory: Memory;
  readonly pipeline: Pipeline;
  readonly cache: Cache | null;
  /** The address of the next instruction. After a fault, that of the instruction to blame. */
  pc = 0;
  /** Serves the machine's system trap, which without it is a fault like any other. It may throw to end a run. */
  onSystemCall: ((code: number) => void) | null = null;
  firstMisaligned: ProcessorFault | null = null;

  private surroundings: Surroundings | null = null;
  /** A count of instructions, so that stepping and running meet interrupts at the same places. */
  private nextPoll = Number.POSITIVE_INFINITY;
  private readonly progress = new Progress();
  private readonly context: Context;
  private readonly code: Code;
  private readonly dispatcher: Dispatcher;
  private readonly singles = new WeakMap<Located, Translation>();

  constructor(
    readonly machine: Description,
    {
      checkHazards = true,
      checkAlignment = true,
      addressBits = machine.busBits,
      capacity = 1 << 24,
    }: ProcessorOptions = {},
  ) {
    this.registers = new Registers(machine);
    this.memory = new Memory(machine.layout, addressBits, capacity);
    this.cache = machine.dataCache ? new Cache(machine.dataCache) : null;
    this.context = this.createContext(checkHazards ? null : new Registers(machine));
    this.pipeline = new Pipeline(machine, this.registers, this.context.forwarded);
    this.code = new Code(machine, this.memory);
    this.dispatcher = new Dispatcher({ ...this.context, forwarded: null }, new BlockFinder(this.context, this.code));
    this.memory.onCodeChange = (access) => {
      this.code.forget();
      this.dispatcher.forget(access);
    };
    if (checkAlignment) return;
    this.memory.onMisaligned = (access, address, align) => {
      this.firstMisaligned ??= Object.assign(misaligned(access, address, align), {
        address: this.site().address >>> 0,
      });
    };
  }

  /** How many have been completed. */
  get instructions(): number {
    return this.progress.counts[0];
  }

  get cycles(): number {
    return this.progress.counts[1];
  }

  resetCounts(): void {
    this.progress.counts.fill(0);
    if (this.cache) this.cache.accesses = this.cache.misses = 0;
    this.context.interlocks.reset();
  }

  /** Lets cycles pass in which no instruction runs. */
  spend(cycles: number): void {
    this.progress.counts[1] += cycles;
  }

  /** Called from a system call, after which the surroundings are polled at once. */
  attendTo(surroundings: Surroundings): void {
    this.surroundings = surroundings;
    this.nextPoll = 0;
    this.dispatcher.stop();
  }

  /** Runs one instruction. If that throws a {@link ProcessorFault}, the registers are as they were. */
  step(): void {
    try {
      this.issue(this.fetch());
    } catch (error) {
      this.raise(error);
    }
    this.pollIfDue();
  }

  /** Runs until the count of instructions is `limit`. After a fault, the registers are those at the block's start. */
  run(limit = Number.POSITIVE_INFINITY): void {
    while (this.instructions < limit) {
      try {
        if (this.pipeline.isEmpty && this.nextPoll - this.instructions >= shortestRun) {
          this.pc = this.dispatcher.run(this.pc | 0, Math.min(limit, this.nextPoll)) >>> 0;
        }
      } catch (error) {
        this.raise(error);
      }
      this.pollIfDue();
      if (this.instructions < limit) this.step();
    }
  }

  private issue(located: Located): void {
    const translation = this.singles.get(located) ?? this.translateSingle(located);
    const origin = this.pipeline.jump ? this.progress.origin : located.address;
    this.progress.sites = translation.sites;
    this.pc = this.pipeline.issue(located, () => translation.run(0, 0));
    this.progress.origin = origin;
  }

  private pollIfDue(): void {
    if (this.surroundings && this.instructions >= this.nextPoll) {
      this.nextPoll = this.instructions + this.surroundings.poll();
    }
  }

  /** Throws the error, unless it is a fault that the program has a handler for. */
  private raise(error: unknown): void {
    const blamed = this.blame(error);
    if (!(blamed instanceof ProcessorFault && this.surroundings?.handles(blamed))) throw blamed;
  }

  private fetch(): Located {
    const { jump } = this.pipeline;
    let found = this.code.at(this.pc | 0);
    if (this.context.forwarded && jump?.delay === 1 && "next" in found && traitsOf(found.instruction.form).jumps) {
      // The program counter has already moved on, so a jump in a delay slot counts from the first jump's target.
      found = this.code.decode(found.address, (jump.target - (found.next - found.address)) | 0);
    }
    if (!(found instanceof ProcessorFault)) return found;
    found.address ??= this.instructions > 0 ? this.progress.origin >>> 0 : this.pc;
    this.pc = found.address;
    throw found;
  }

  private translateSingle(located: Located): Translation {
    const { address, next, instruction } = located;
    const end = (next + instruction.form.delaySlots * (next - address)) | 0;
    const translation = translateAlone(this.context, { instructions: [located], end, isWritable: false });
    this.singles.set(located, translation);
    return translation;
  }

  /** Finds the instruction that a fault arose in, and counts those before it in its block. */
  private blame(error: unknown): unknown {
    if (!(error instanceof ProcessorFault) || error.address !== null) return error;
    const site = this.site();
    this.progress.counts[0] += site.instructions;
    this.progress.counts[1] += site.cycles;
    this.pc = error.address = site.address >>> 0;
    return error;
  }

  private site(): Site {
    return this.progress.sites[this.progress.site];
  }

  private createContext(forwarded: Registers | null): Context {
    const { machine, memory, registers, progress, cache } = this;
    const trap: Context["trap"] = (site, name, code) => {
      progress.site = site;
      throw new ProcessorFault(
        "trap",
        `trap: ${name.replace(/[A-Z]/g, (initial) => ` ${initial.toLowerCase()}`)}${code === null ? "" : ` ${code >>> 0}`}`,
      );
    };
    return {
      ...{ machine, memory, registers, forwarded, progress, trap },
      interlocks: new Interlocks(machine),
      load(site, address, units, align) {
        progress.site = site;
        const value = memory.load(address, units, align);
        if (cache) progress.counts[1] += cache.access((address & memory.addressMask) >>> 0, units);
        return value;
      },
      store(site, address, units, align, value) {
        progress.site = site;
        memory.store(address, units, align, value);
        if (cache) progress.counts[1] += cache.access((address & memory.addressMask) >>> 0, units);
      },
      callSystem: (site, code) => (this.onSystemCall ?? (() => trap(site, machine.system.trap.name, code)))(code),
    };
  }
}
