/** Comparisons. A branch tests one condition, so each relation must come to a zero, a carry or a sign. */
import { type Comparison, comparisons } from "@passloom/ir";
import { immediate, type Register } from "@passloom/machine";
import { Mem, Nil, One, T, Temp } from "../words/registers.ts";
import { type Condition, complementOf, noOperation, type Operation } from "../words/word.ts";
import { additionSteps, isAddend, isByte, load, signBit, step, type Value } from "./constants.ts";
import { type Destination, formula, fromB, fromZero, type Speller, shifted } from "./speller.ts";

/** The next word must test the condition. Then, or just after, `undo` must give an operand its value back. */
export interface Test {
  readonly condition: Condition;
  readonly undo?: Operation;
}

/** A test of the sign leaves the tested value in `signed`. */
export function compare(out: Speller, relation: Comparison, x: Register, y: Value, signed: Destination = null): Test {
  const { swapped, negated } = comparisons[relation];
  if (typeof y === "number" && y !== Nil && (x === Nil || (x === out.latest && y !== x))) {
    return compare(out, swapped, y, x === Nil ? immediate(0) : x, signed);
  }
  if (/^(ne|l)/.test(relation)) {
    const test = compare(out, negated, x, y, signed);
    return { ...test, condition: complementOf(test.condition) };
  }
  const value = y === Nil ? immediate(0) : y;
  if (relation === "eq") return equal(out, x, value);
  const excess = relation.startsWith("gt") ? 1 : 0;
  if (typeof value === "number") return atLeastRegister(out, x, value, excess, !relation.endsWith("u"));
  if (relation.endsWith("u")) return atLeastUnsigned(out, x, (value.offset & 0xffff) + excess);
  return atLeastSigned(out, x, value.offset + excess, signed);
}

/** Sets `to` to 1 or 0. */
export function setIf(out: Speller, relation: Comparison, to: Register, x: Register, y: Value): void {
  const { condition, undo } = compare(out, relation, x, y, to);
  if (condition === "negative" || condition === "nonnegative") {
    out.assign(to, shifted(to, "rsh", 15));
    if (condition === "nonnegative") out.assign(to, step("xor", 1)(to));
    return;
  }
  out.assign(T, formula(condition === "carry" ? One : Mem, "borrow"));
  if (undo) out.emit(undo);
  out.assign(to, condition === "carry" ? fromB() : fromZero("sub"));
}

function equal(out: Speller, x: Register, y: Value): Test {
  const bits = typeof y === "number" ? null : y.offset & 0xffff;
  if (bits === 0) out.copy(null, x);
  else if (bits !== null && isByte(bits)) out.assign(null, step("xor", bits)(x));
  else if (bits !== null && isByte(bits ^ 0xffff)) out.assign(null, step("xnor", bits ^ 0xffff)(x));
  else {
    load(out, T, y);
    out.assign(null, formula(x, "xor"));
  }
  return { condition: "zero" };
}

/** `x >= y + excess`. With their signs turned over, signed numbers are in unsigned order. */
function atLeastRegister(out: Speller, x: Register, y: Register, excess: number, isSigned: boolean): Test {
  const turn = step("xor", signBit);
  out.assign(T, isSigned ? turn(y) : formula(y, "a"));
  if (isSigned) out.assign(x, turn(x));
  out.assign(null, formula(x, excess === 0 ? "sub" : "sub_minus_one"));
  return { condition: "carry", undo: isSigned ? { ...noOperation, ...turn(x), loadsRegister: true } : undefined };
}

/** `least` may be 200000B, which nothing reaches. */
function atLeastUnsigned(out: Speller, x: Register, least: number): Test {
  if (isAddend(least)) out.assign(null, step("sub", least)(x));
  else if (isAddend(least - 1)) out.assign(null, step("sub_minus_one", least - 1)(x));
  else if (isAddend(0x10000 - least)) out.assign(null, step("add", 0x10000 - least)(x));
  else {
    load(out, T, immediate(least));
    out.assign(null, formula(x, "sub"));
  }
  return { condition: "carry" };
}

/** The difference can overflow only where the sign of `x` decides by itself. */
function atLeastSigned(out: Speller, x: Register, least: number, result: Destination): Test {
  if (least === 0) out.assign(result, formula(x, "a"));
  else {
    out.chain(Temp, x, additionSteps(-least));
    out.copy(T, Temp);
    out.assign(result, formula(x, least > 0 ? "or" : "and"));
  }
  return { condition: "nonnegative" };
}
