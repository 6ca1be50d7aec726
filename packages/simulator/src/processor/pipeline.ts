/** What stepped instructions leave unfinished: a jump in its delay slots, and results that have yet to arrive. */
import type { Description, Register } from "@passloom/machine";
import { ProcessorFault } from "../fault.ts";
import type { Located } from "../translate/context.ts";
import { traitsOf } from "../translate/traits.ts";
import { hazardBetween, reachOf, writtenBy } from "./hazards.ts";
import type { Registers } from "./registers.ts";

export interface PendingJump {
  /** For a branch that is not taken, the address after its slots. */
  readonly target: number;
  /** How many instructions run first. */
  readonly delay: number;
}

export interface PendingResult {
  readonly register: Register;
  readonly value: bigint;
  /** How many instructions still see the old value. */
  readonly delay: number;
}

export class Pipeline {
  jump: PendingJump | null = null;
  /** Always empty where hazards are checked, since no instruction could tell that its results arrive early. */
  results: PendingResult[] = [];
  /** Instructions that later ones can still conflict with, and how far back from the next one they are. */
  private recent: { readonly located: Located; readonly distance: number }[] = [];

  constructor(
    private readonly machine: Description,
    private readonly registers: Registers,
    /** Null where hazards are checked. */
    private readonly forwarded: Registers | null,
  ) {}

  get isEmpty(): boolean {
    return this.jump === null && this.results.length === 0 && this.recent.length === 0;
  }

  /** Whether an interrupt could be taken now, and the program go on from the next address alone. */
  get isRestartable(): boolean {
    return this.jump === null && this.results.length === 0;
  }

  flush(): void {
    this.jump = null;
    this.results = [];
    this.recent = [];
  }

  /** Passes one instruction through. `execute` runs it and gives its target; this gives the next address. */
  issue(located: Located, execute: () => number): number {
    const target = this.forwarded ? this.delaying(located, execute, this.forwarded) : this.checking(located, execute);
    const { delaySlots } = located.instruction.form;
    const { jump } = this;
    const waiting = jump && jump.delay > 1 ? { target: jump.target, delay: jump.delay - 1 } : null;
    this.jump = delaySlots > 0 ? { target: target >>> 0, delay: delaySlots } : waiting;
    if (jump?.delay === 1) return jump.target;
    return (delaySlots > 0 ? located.next : target) >>> 0;
  }

  private checking(located: Located, execute: () => number): number {
    if (this.jump === null && this.recent.length === 0 && reachOf(located) === 0) return execute();
    const { jumps, traps } = traitsOf(located.instruction.form);
    const hazards = this.recent.map((it) => hazardBetween(this.machine, it.located, located, it.distance));
    const hazard = this.jump && jumps ? "hazard: a jump in a delay slot" : hazards.find((it) => it !== null);
    if (hazard) throw new ProcessorFault("hazard", hazard, located.address >>> 0);
    const target = execute();
    const aged = [...this.recent, { located, distance: 0 }].map((it) => ({ ...it, distance: it.distance + 1 }));
    const drains = traps.includes(this.machine.system.trap.name);
    this.recent = drains ? [] : aged.filter((it) => it.distance <= reachOf(it.located));
    return target;
  }

  /** The hardware's way: a delayed result is held back, and is lost if its register is written meanwhile. */
  private delaying({ instruction }: Located, execute: () => number, forwarded: Registers): number {
    const { registers } = this;
    const delay = instruction.form.resultDelay;
    if (delay === 0 && this.results.length === 0) return execute();
    const written = writtenBy(instruction).filter((register) => this.machine.registers[register].hardwired === null);
    const before = written.map((register) => registers.get(register));
    forwarded.limbs.set(registers.limbs);
    for (const { register, value } of this.results) forwarded.set(register, value);
    const target = execute();
    const aged = this.results
      .filter((it) => !written.includes(it.register))
      .map((it) => ({ ...it, delay: it.delay - 1 }));
    for (const [index, register] of delay > 0 ? written.entries() : []) {
      aged.push({ register, value: registers.get(register), delay });
      registers.set(register, before[index]);
    }
    for (const result of aged) if (result.delay === 0) registers.set(result.register, result.value);
    this.results = aged.filter((result) => result.delay > 0);
    return target;
  }
}
