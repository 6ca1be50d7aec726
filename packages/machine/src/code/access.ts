import { type Description, firstVirtual, type Mode, type Register } from "../model/index.ts";
import type { MachineFunction } from "./function.ts";
import type { MachineInstruction } from "./instruction.ts";
import { mapRegisters, type Operand } from "./operand.ts";
import { summaryOf } from "./summary.ts";

/** The registers and flags that one instruction touches. */
export interface RegisterAccess {
  readonly reads: readonly Register[];
  /** Clobbers aside. */
  readonly writes: readonly Register[];
  /** Flags that it only may change, so that their old values can outlive it. */
  readonly touches: readonly Register[];
}

/** A list that is filled and then copied, as one that grew by itself would take many times the room. */
class Collector {
  private readonly registers: Register[] = [];
  private count = 0;

  start(fixed: readonly Register[], extra: readonly Register[]): void {
    this.count = 0;
    for (const register of fixed) this.add(register);
    for (const register of extra) this.add(register);
  }

  add(register: Register): void {
    this.registers[this.count++] = register;
  }

  /** `fixed` itself will do if nothing has been added to it. */
  finish(fixed: readonly Register[]): readonly Register[] {
    return this.count === fixed.length ? fixed : this.registers.slice(0, this.count);
  }
}

const [reads, writes] = [new Collector(), new Collector()];

export function registerAccess(
  machine: Description,
  fn: MachineFunction,
  instruction: MachineInstruction,
): RegisterAccess {
  const summary = summaryOf(instruction.form);
  const { fixedReads, fixedKills, fixedTouches } = summary;
  reads.start(fixedReads, instruction.uses);
  writes.start(fixedKills, instruction.defines);
  for (let index = 0; index < summary.reads.length; index++) {
    const { mode, args } = instruction.operands[index];
    if (mode.kind === "register") {
      const register = args[0] as Register;
      if (summary.reads[index] || (summary.writes[index] && mode.bits < bitsOf(machine, fn, register)))
        reads.add(register);
      if (summary.writes[index]) writes.add(register);
    } else {
      for (const arg of args) if (typeof arg === "number") reads.add(arg);
      if (hasSideEffects(mode)) writes.add(args[0] as Register);
    }
  }
  return { reads: reads.finish(fixedReads), writes: writes.finish(fixedKills), touches: fixedTouches };
}

function bitsOf(machine: Description, fn: MachineFunction, register: Register): number {
  return register >= firstVirtual ? fn.virtual(register).bits : machine.registers[register].bits;
}

/** A mode with side effects changes the register in its first parameter. */
export function hasSideEffects(mode: Mode): boolean {
  return mode.before.length + mode.after.length > 0;
}

export function readsMemory({ form, operands }: MachineInstruction): boolean {
  const { loads, reads } = summaryOf(form);
  return loads || reads.some((isRead, index) => isRead && operands[index].mode.kind === "memory");
}

export function writesMemory({ form, operands }: MachineInstruction): boolean {
  const { stores, writes } = summaryOf(form);
  return stores || writes.some((isWritten, index) => isWritten && operands[index].mode.kind === "memory");
}

export function renameRegisters(instruction: MachineInstruction, rename: (register: Register) => Register): void {
  instruction.operands = instruction.operands.map((operand) => mapRegisters(operand, rename));
  if (instruction.uses.length > 0) instruction.uses = instruction.uses.map(rename);
  if (instruction.defines.length > 0) instruction.defines = instruction.defines.map(rename);
}

export function registerOf(operand: Operand): Register {
  return operand.args[0] as Register;
}
