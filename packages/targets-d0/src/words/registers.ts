/** The registers that have a job of their own, by their ids in the description. An RM register's id is its address. */
import type { Description, Register } from "@passloom/machine";

/** Holds 0, as the base of references to any address. */
export const Mem = 0;
export const One = 1;
export const SPtr = 2;
/** Scratch within one transfer. */
export const Temp = 5;
/** The run-time routines take one operand here and the other in T. */
export const Arg = 7;
export const R0 = 8;
export const R1 = 9;
export const Link = 20;
/** Holds 0, and unlike Mem can be stored. */
export const Nil = 35;
/** The first of the four that blocks are copied through. */
export const B0 = 36;
export const T = 40;
/** The ALU's result and carry, which last for one word. */
export const LU = 42;

/** A set of registers, with a bit for each. */
export type Registers = bigint;

export function setOf(...registers: readonly Register[]): Registers {
  return registers.reduce((set, register) => set | (1n << BigInt(register)), 0n);
}

export function runOf(first: Register, count: number): Registers {
  return ((1n << BigInt(count)) - 1n) << BigInt(first);
}

/** Doubles and quads as the registers that they are made of. */
export function singlesOf({ registers }: Description, groups: readonly Register[]): Register[] {
  return groups.flatMap((group) => (registers[group].parts.length > 0 ? registers[group].parts : group));
}
