/** Where values may be kept, and Cattell's kinds of storage. */
import {
  conventionNamed,
  type Description,
  hasSideEffects,
  isAvailable,
  type Mode,
  type Register,
  type Repertoire,
  registerNamed,
} from "@passloom/machine";
import type { Fixed, Variable } from "./trees.ts";

export class Storage {
  readonly machine: Description;
  /** Allocatable registers that no operand can name. */
  readonly accumulators: readonly Fixed[];
  private readonly allocatable: readonly Register[];
  private readonly reserved: readonly Register[];
  private variableCount = 0;

  constructor(readonly repertoire: Repertoire) {
    const { machine } = repertoire;
    const { allocatable, stackPointer, framePointer } = conventionNamed(machine);
    this.machine = machine;
    this.allocatable = allocatable.map((name) => registerNamed(machine, name));
    const named = machine.classes.flatMap(({ members }) => members);
    this.reserved = [
      ...[stackPointer, framePointer].map((name) => registerNamed(machine, name)),
      ...named.filter((register) => !this.allocatable.includes(register)),
    ];
    this.accumulators = this.allocatable
      .filter((register) => !named.includes(register))
      .map((register) => ({ kind: "register", bits: machine.registers[register].bits, register }));
  }

  /** Code may overwrite a temporary freely, a general register once it is allocated, and a reserved one never. */
  kindOf(register: Register): "temporary" | "general" | "reserved" {
    if (this.reserved.includes(register)) return "reserved";
    return this.allocatable.includes(register) ? "general" : "temporary";
  }

  /** By default a variable is in the usual bank of registers, or in memory if there is none. */
  variable(name: string, bits: number, mode: Mode | null = this.homeOf(bits)): Variable {
    return { kind: "operand", bits, index: this.variableCount++, name, mode };
  }

  homeOf(bits: number): Mode | null {
    return this.repertoire.banks.length > 0 ? this.registerMode(0, bits) : this.memoryMode(bits);
  }

  registerMode(bank: number, bits: number): Mode | null {
    const wanted = this.repertoire.banks[bank];
    return this.modeWith("register", bits, ({ parameters: [it] }) => it.kind === "register" && it.class === wanted);
  }

  memoryMode(bits: number): Mode | null {
    return this.modeWith("memory", bits, (mode) => !hasSideEffects(mode));
  }

  private modeWith(kind: Mode["kind"], bits: number, suits: (mode: Mode) => boolean): Mode | null {
    const { machine } = this;
    return (
      machine.modes.find((it) => it.kind === kind && it.bits === bits && isAvailable(machine, it) && suits(it)) ?? null
    );
  }
}
