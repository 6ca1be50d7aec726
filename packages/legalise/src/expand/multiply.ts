/** Products, from whatever multiplication the machine has. */
import { fail, intType, type Type, type Value } from "@passloom/ir";
import { isConstant } from "../support/emitter.ts";
import { computingType, halfOf, isWide, wordType } from "../support/machine.ts";
import { callIntegerRoutine, modeOf } from "../support/routines.ts";
import type { Expander } from "./expander.ts";
import { shiftAndAdd } from "./shift-and-add.ts";

export function multiply(code: Expander, a: Value, b: Value): Value {
  if (a.op === "const" && b.op !== "const") return multiply(code, b, a);
  const product = code.cheapest([
    () => (b.op === "const" ? shiftAndAdd(code, a, BigInt(b.constant)) : null),
    () => byMachine(code, a, b) ?? code.cheapest([byHalves, byQuarters, byRoutine].map((way) => () => way(code, a, b))),
  ]);
  return product ?? fail(`the machine cannot multiply ${a.type.name} here without a library call`, code.position);
}

/** The upper half of the double-length product. */
export function multiplyHigh(code: Expander, signed: boolean, a: Value, b: Value): Value {
  const { type } = a;
  const [op, other] = signed ? (["mulh", "mulhu"] as const) : (["mulhu", "mulh"] as const);
  if (!isWide(type, code.layout) && code.has(op, type)) return code.binary(op, a, b);
  if (2 * type.bits <= code.layout.wordBits) {
    const [left, right] = [a, b].map((factor) => code.unary(signed ? "sext" : "zext", factor, intType(2 * type.bits)));
    return code.highHalf(multiply(code, left, right));
  }
  if (!isWide(type, code.layout) && code.has(other, type)) {
    return code.binary(signed ? "sub" : "add", code.binary(other, a, b), signExcess(code, a, b));
  }
  return longProduct(code, signed, a, b).high;
}

/** Read as unsigned, a negative factor is 2^bits greater, which adds the other factor to the upper half. */
function signExcess(code: Expander, a: Value, b: Value): Value {
  const ifNegative = (sign: Value, factor: Value): Value =>
    code.binary("and", code.binary("shr", sign, a.type.bits - 1), factor);
  return code.binary("add", ifNegative(a, b), ifNegative(b, a));
}

function byMachine(code: Expander, a: Value, b: Value): Value | null {
  return code.cheapest([
    () => (computingType(code.target, "mul", a.type) ? code.binary("mul", a, b) : null),
    () => (fitHalves(code, "zext", a, b) ? ofLowHalves(code, "zext", a, b) : null),
    () => (fitHalves(code, "sext", a, b) ? ofLowHalves(code, "sext", a, b) : null),
  ]);
}

/** Where both factors fit in a word, and the machine multiplies half words. */
function byQuarters(code: Expander, a: Value, b: Value): Value | null {
  const half = halfOf(a.type);
  const signed = !fitHalves(code, "zext", a, b);
  if (!code.has("mul", half, halfOf(half)) || (signed && !fitHalves(code, "sext", a, b))) return null;
  const { high, low } = longProduct(code, signed, code.lowHalf(a), code.lowHalf(b));
  return join(code, a.type, high, low);
}

function fitHalves(code: Expander, extension: "sext" | "zext", a: Value, b: Value): boolean {
  const bitsOf = (factor: Value): number =>
    extension === "sext" ? code.signedBits(factor) : code.unsignedBits(factor);
  return Math.max(bitsOf(a), bitsOf(b)) <= a.type.bits / 2;
}

/** The whole product of the lower halves, if the machine has an instruction for it. */
function ofLowHalves(code: Expander, extension: "sext" | "zext", a: Value, b: Value): Value | null {
  const { type } = a;
  const half = halfOf(type);
  if (!isWide(type, code.layout)) {
    const extend = (factor: Value): Value =>
      factor.op === extension && factor.args[0].type === half
        ? factor
        : code.unary(extension, code.lowHalf(factor), type);
    return code.has("mul", type, half) ? code.binary("mul", extend(a), extend(b)) : null;
  }
  if (isWide(half, code.layout) || !code.has("mul", half) || !(code.has("mulh", half) || code.has("mulhu", half)))
    return null;
  const [left, right] = [code.lowHalf(a), code.lowHalf(b)];
  const low = code.binary("mul", left, right);
  return join(code, type, multiplyHigh(code, extension === "sext", left, right), low);
}

/** Long multiplication with two digits. Of the cross products only the lower halves count. */
function byHalves(code: Expander, a: Value, b: Value): Value | null {
  const low = ofLowHalves(code, "zext", a, b);
  if (!low) return null;
  const cross = (x: Value, y: Value): Value => {
    const high = code.highHalf(x);
    return isConstant(high, 0) ? high : multiply(code, high, code.lowHalf(y));
  };
  const carried = code.binary("add", cross(a, b), cross(b, a));
  if (!isWide(a.type, code.layout)) return code.binary("add", low, code.raise(carried, a.type));
  return join(code, a.type, code.binary("add", code.highHalf(low), carried), code.lowHalf(low));
}

/** The double-length product from four products of halves, none of which overflows with its carry. */
function longProduct(code: Expander, signed: boolean, a: Value, b: Value): { high: Value; low: Value } {
  const { type } = a;
  const low = (value: Value): Value => code.unary("zext", code.lowHalf(value), type);
  const high = (value: Value): Value => code.binary("shru", value, type.bits / 2);
  const [a0, a1, b0, b1] = [low(a), high(a), low(b), high(b)];
  const bottom = multiply(code, a0, b0);
  const first = code.binary("add", multiply(code, a1, b0), high(bottom));
  const second = code.binary("add", multiply(code, a0, b1), low(first));
  const top = code.binary("add", code.binary("add", multiply(code, a1, b1), high(first)), high(second));
  return {
    high: signed ? code.binary("sub", top, signExcess(code, a, b)) : top,
    low: join(code, type, code.lowHalf(second), code.lowHalf(bottom)),
  };
}

function byRoutine(code: Expander, a: Value, b: Value): Value | null {
  const type = isWide(a.type, code.layout) ? a.type : wordType(code.layout);
  const name = `__mul${modeOf(type)}3`;
  if (!code.mayCall(name)) return null;
  const factors = [a, b].map((factor) => code.resize(factor, type, "anyext"));
  return code.resize(callIntegerRoutine(code, name, factors), a.type, "anyext");
}

function join(code: Expander, type: Type, high: Value, low: Value): Value {
  return code.binary("or", code.raise(high, type), code.unary("zext", low, type));
}
