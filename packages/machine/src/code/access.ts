import { type Description, firstVirtual, type Mode, type Register } from "../model/index.ts";
import type { MachineFunction } from "./function.ts";
import type { MachineInstruction } from "./instruction.ts";
import { mapRegisters, type Operand } from "./operand.ts";
import { summaryOf } from "./summary.ts";

/** The registers and flags that one instruction touches. */
export interface RegisterAccess {
  readonly reads: Register[];
  /** Clobbers aside. */
  readonly writes: Register[];
  /** Flags that it only may change, so that their old values can outlive it. */
  readonly touches: readonly Register[];
}

export function registerAccess(
  machine: Description,
  fn: MachineFunction,
  instruction: MachineInstruction,
): RegisterAccess {
  const summary = summaryOf(instruction.form);
  const reads = joined(summary.fixedReads, instruction.uses);
  const writes = joined(summary.fixedKills, instruction.defines);
  for (let index = 0; index < summary.reads.length; index++) {
    const { mode, args } = instruction.operands[index];
    if (mode.kind === "register") {
      const register = args[0] as Register;
      const { bits } = register >= firstVirtual ? fn.virtual(register) : machine.registers[register];
      if (summary.reads[index] || (summary.writes[index] && mode.bits < bits)) reads.push(register);
      if (summary.writes[index]) writes.push(register);
    } else {
      for (const arg of args) if (typeof arg === "number") reads.push(arg);
      if (hasSideEffects(mode)) writes.push(args[0] as Register);
    }
  }
  return { reads, writes, touches: summary.fixedTouches };
}

function joined(some: readonly Register[], more: readonly Register[]): Register[] {
  const all: Register[] = [];
  for (const register of some) all.push(register);
  for (const register of more) all.push(register);
  return all;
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
