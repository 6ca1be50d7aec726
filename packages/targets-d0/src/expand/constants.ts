/** A word's constant has eight bits, in its left or right half. This makes do with those. */
import { type Immediate, immediate, type Register } from "@passloom/machine";
import { Mem, T, Temp } from "../words/registers.ts";
import type { AluFunction } from "../words/word.ts";
import { type Formula, formula, fromB, fromZero, type Speller } from "./speller.ts";

/** A register, or a constant. */
export type Value = Register | Immediate;
type Step = (register: Register) => Formula;

export const signBit = 0x8000;

export function isByte(bits: number): boolean {
  return bits <= 0xff || (bits & 0xff) === 0;
}

/** One chapter of the manual extends the sign of a right half in arithmetic, and another does not. */
export function isAddend(bits: number): boolean {
  return bits <= 0x7f || (bits <= 0xffff && (bits & 0xff) === 0);
}

export function step(alu: AluFunction, bits: number): Step {
  return (register) => formula(register, alu, immediate(bits));
}

/** It may use T on the way, and Temp on the way to T. */
export function load(out: Speller, to: Register, value: Value): void {
  if (typeof value === "number") out.copy(to, value);
  else if (value.base === null) loadNumber(out, to, value.offset & 0xffff);
  else loadHalves(out, to, { ...value, modifier: "high" }, { ...value, modifier: "low" });
}

function loadNumber(out: Speller, to: Register, bits: number): void {
  if (isByte(bits)) out.assign(to, fromB(immediate(bits)));
  else if (bits === 0xffff) out.assign(to, fromZero("decrement"));
  else if (isByte(bits ^ 0xffff)) out.assign(to, step("or_not", bits ^ 0xffff)(Mem));
  else loadHalves(out, to, immediate(bits & 0xff00), immediate(bits & 0xff));
}

function loadHalves(out: Speller, to: Register, high: Immediate, low: Immediate): void {
  const holder = to === T ? Temp : to;
  const { heldInTemp } = out;
  const isHeld = holder === Temp && heldInTemp?.base === high.base && heldInTemp.offset === high.offset;
  if (!isHeld) out.assign(holder, fromB(high));
  out.assign(to, formula(holder, "or", low));
  if (to === T) out.heldInTemp = high;
}

/** The right half is added or subtracted, whichever is within 200B, and the left half makes up the rest. */
export function additionSteps(addend: number): Step[] {
  const bits = addend & 0xffff;
  const right = (bits & 0xff) < 0x80 || bits === 0x80 ? bits & 0xff : (bits & 0xff) - 0x100;
  const left = (bits - right) & 0xffff;
  const [within, atLimit] = right > 0 ? (["add", "add_plus_one"] as const) : (["sub", "sub_minus_one"] as const);
  const small = Math.abs(right) < 0x80 ? step(within, Math.abs(right)) : step(atLimit, 0x7f);
  return [...(left === 0 ? [] : [step("add", left)]), ...(right === 0 ? [] : [small])];
}

const withComplement = { and: "and_not", or: "or_not", xor: "xnor" } as const;

export function logicalSteps(alu: keyof typeof withComplement, operand: number): Step[] {
  const [bits, complement] = [operand & 0xffff, ~operand & 0xffff];
  if (isByte(bits)) return [step(alu, bits)];
  if (isByte(complement)) return [step(withComplement[alu], complement)];
  if (alu !== "and") return [step(alu, bits & 0xff00), step(alu, bits & 0xff)];
  const field = fieldStep(0, bits);
  return field ? [field] : [step("and_not", complement & 0xff00), step("and_not", complement & 0xff)];
}

/** `(register >>> shift) & mask` in one step, if the mask is a run of low bits. */
export function fieldStep(shift: number, mask: number): Step | null {
  const bits = mask & (0xffff >>> shift);
  const size = 32 - Math.clz32(bits);
  if (bits === 0 || bits !== 2 ** size - 1) return null;
  return (register) => ({ ...formula(register, "a"), source: { shifter: "ldf", counts: [16 - shift - size, size] } });
}
