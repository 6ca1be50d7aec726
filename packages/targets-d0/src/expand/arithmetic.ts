/** The transfers that compute `to := x op y`. */
import type { Immediate, MachineInstruction, Register } from "@passloom/machine";
import { immediate } from "@passloom/machine";
import { Arg, T } from "../words/registers.ts";
import type { AluFunction } from "../words/word.ts";
import { additionSteps, fieldStep, load, logicalSteps, signBit, step, type Value } from "./constants.ts";
import { type Formula, formula, fromB, fromZero, type Speller, shifted } from "./speller.ts";

export type Operator = "add" | "sub" | "and" | "or" | "xor";

export function operate(out: Speller, op: Operator, to: Register, x: Register, y: Value): void {
  if (typeof y === "number") {
    const exchanges = op !== "sub" && x === out.latest;
    throughT(out, op, to, exchanges ? y : x, exchanges ? x : y);
  } else if (op === "add" || op === "sub") out.chain(to, x, additionSteps(op === "add" ? y.offset : -y.offset));
  else out.chain(to, x, logicalSteps(op, y.offset));
}

export function throughT(out: Speller, alu: AluFunction, to: Register, x: Register, y: Register): void {
  out.copy(T, y);
  out.assign(to, formula(x, alu));
}

export function extractField(out: Speller, to: Register, x: Register, shift: number, mask: number): void {
  const field = fieldStep(shift, mask);
  out.chain(to, x, field ? [field] : [(from) => shifted(from, "rsh", shift), ...logicalSteps("and", mask)]);
}

/** The shifter fills with zeros, so the number is made positive first, and the bias is taken off afterwards. */
export function shiftSigned(out: Speller, to: Register, x: Register, count: number): void {
  if (count === 15) {
    out.assign(T, shifted(x, "rsh", count));
    out.assign(to, fromZero("sub"));
  } else {
    const shift = (from: Register): Formula => shifted(from, "rsh", count);
    out.chain(to, x, [step("xor", signBit), shift, ...additionSteps(-(signBit >>> count))]);
  }
}

/** A word for each signed binary digit. T can only be subtracted, so the negative digits are summed first. */
export function multiplyBy(out: Speller, to: Register, x: Register, { offset: factor }: Immediate): void {
  const [added, subtracted]: number[][] = [[], []];
  for (let rest = factor & 0xffff, place = 0; rest !== 0 && place < 16; rest >>>= 1, place++) {
    if ((rest & 1) === 0) continue;
    const isNegative = (rest & 2) !== 0 && place < 15;
    (isNegative ? subtracted : added).push(place);
    rest += isNegative ? 1 : -1;
  }
  const terms = [...subtracted, ...added].map((place, index) =>
    shifted(x, "lsh", place, index === 0 ? "a" : index === subtracted.length ? "sub" : "add"),
  );
  if (added.length === 0) terms.push(subtracted.length > 0 ? fromZero("sub") : fromB(immediate(0)));
  for (const [index, term] of terms.entries()) out.assign(index === terms.length - 1 ? to : T, term);
}

/** The routines of machines/d0/runtime, by the transfer that calls each. */
const routines: Readonly<Record<string, string>> = {
  ...{ lsh: "__shift_left", rsh: "__shift_right", ash: "__shift_right_signed", mul: "__multiply" },
  ...{ div: "__divide_signed", divu: "__divide", rem: "__remainder_signed", remu: "__remainder" },
};

/** The routine that a transfer CALLs, if any. Only division needs one for a constant. */
export function routineOf({ form, operands }: MachineInstruction): string | null {
  const isDirect = !/^(div|rem)/.test(form.mnemonic) && operands[1]?.mode.kind === "immediate";
  return isDirect ? null : (routines[form.mnemonic] ?? null);
}

/** A routine takes `x` in T and `y` in Arg, and answers in T. It changes no register that is ever allocated. */
export function callRoutine(out: Speller, routine: string, to: Register, x: Register, y: Value): void {
  load(out, Arg, y);
  out.copy(T, x);
  out.emit(null, { kind: "call", target: routine, uses: [T, Arg], clobbers: [Arg] });
  out.assign(to, fromB());
}
