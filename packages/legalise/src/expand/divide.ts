/** Quotients and remainders, from whatever division the machine has. */
import { isNativeType, unsigned, type Value } from "@passloom/ir";
import { isConstant } from "../support/emitter.ts";
import { computingType, halfOf, isWide, wordType } from "../support/machine.ts";
import { callIntegerRoutine, modeOf } from "../support/routines.ts";
import type { Expander } from "./expander.ts";
import { multiply } from "./multiply.ts";
import { isPowerOfTwo, roundedUpIfNegative, signedQuotient, unsignedQuotient } from "./reciprocal.ts";

export type Division = "div" | "divu" | "rem" | "remu";

interface Kind {
  readonly signed: boolean;
  readonly routine: string;
  /** The same with the other signedness. */
  readonly twin: Division;
  readonly quotient: Division;
}

const kinds: Readonly<Record<Division, Kind>> = {
  div: { signed: true, routine: "__div", twin: "divu", quotient: "div" },
  rem: { signed: true, routine: "__mod", twin: "remu", quotient: "div" },
  divu: { signed: false, routine: "__udiv", twin: "div", quotient: "divu" },
  remu: { signed: false, routine: "__umod", twin: "rem", quotient: "divu" },
};

export function divide(code: Expander, op: Division, a: Value, b: Value): Value {
  const quotient = code.cheapest([
    () => (b.op === "const" && !isConstant(b, 0) ? byConstant(code, op, a, b) : null),
    () => inHalfWidth(code, op, a, b),
    () => inFullWidth(code, op, a, b),
  ]);
  return quotient ?? callIntegerRoutine(code, routineFor(op, a), [a, b]);
}

function byConstant(code: Expander, op: Division, a: Value, b: Value): Value {
  const signed = kinds[op].signed && !areNonNegative(code, a, b);
  const divisor = BigInt(signed ? b.constant : unsigned(b.type, b.constant));
  const magnitude = divisor < 0n ? -divisor : divisor;
  const isRemainder = kinds[op].quotient !== op;
  if (isRemainder && isPowerOfTwo(magnitude)) {
    if (!signed) return code.binary("and", a, magnitude - 1n);
    return code.binary("sub", a, code.binary("and", roundedUpIfNegative(code, a, magnitude), -magnitude));
  }
  const quotient = signed ? signedQuotient(code, a, divisor) : unsignedQuotient(code, a, divisor);
  return isRemainder ? remainderFrom(code, quotient, a, b) : quotient;
}

function inHalfWidth(code: Expander, op: Division, a: Value, b: Value): Value | null {
  const { signed, twin } = kinds[op];
  const half = halfOf(a.type);
  if (!isWide(half, code.layout) && !isNativeType(half, code.target)) return null;
  const narrowly = (narrowOp: Division, left: Value, right: Value): Value => {
    const result = divide(code, narrowOp, code.lowHalf(left), code.lowHalf(right));
    return code.unary(kinds[narrowOp].signed ? "sext" : "zext", result, a.type);
  };
  if (code.unsignedBits(a) <= half.bits && code.unsignedBits(b) <= half.bits) return narrowly(signed ? twin : op, a, b);
  if (!signed || code.signedBits(a) > half.bits || code.signedBits(b) > half.bits) return null;
  const mayBeMinusOne = b.op === "const" ? isConstant(b, -1) : !code.isNonNegative(b);
  if (code.signedBits(a) < half.bits || !mayBeMinusOne) return narrowly(op, a, b);

  // The most negative half divided by -1 would overflow, so divide the magnitudes.
  const [signOfA, signOfB] = [a, b].map((value) => code.binary("shr", code.lowHalf(value), half.bits - 1));
  const result = narrowly(twin, magnitudeOf(code, a, signOfA), magnitudeOf(code, b, signOfB));
  const sign = op === "div" ? code.binary("xor", signOfA, signOfB) : signOfA;
  return negateIf(code, result, code.unary("sext", sign, a.type));
}

function inFullWidth(code: Expander, op: Division, a: Value, b: Value): Value | null {
  const { signed, twin, quotient } = kinds[op];
  const { type } = a;
  const usable = (areNonNegative(code, a, b) ? [op, twin] : [op]).find((same) =>
    computingType(code.target, same, type),
  );
  if (usable) return code.binary(usable, a, b);
  if (computingType(code.target, quotient, type)) return remainderFrom(code, code.binary(quotient, a, b), a, b);
  if (type.bits >= code.layout.wordBits) {
    return code.mayCall(routineFor(op, a)) ? callIntegerRoutine(code, routineFor(op, a), [a, b]) : null;
  }
  const [left, right] = [a, b].map((value) => code.unary(signed ? "sext" : "zext", value, wordType(code.layout)));
  const result = inFullWidth(code, op, left, right);
  return result && code.unary("trunc", result, type);
}

function areNonNegative(code: Expander, a: Value, b: Value): boolean {
  return code.isNonNegative(a) && code.isNonNegative(b);
}

function routineFor(op: Division, { type }: Value): string {
  return `${kinds[op].routine}${modeOf(type)}3`;
}

function remainderFrom(code: Expander, quotient: Value, a: Value, b: Value): Value {
  return code.binary("sub", a, multiply(code, quotient, b));
}

/** `sign` is 0 or -1. */
function negateIf(code: Expander, value: Value, sign: Value): Value {
  return code.binary("sub", code.binary("xor", value, sign), sign);
}

function magnitudeOf(code: Expander, value: Value, sign: Value): Value {
  return code.unary("zext", negateIf(code, code.lowHalf(value), sign), value.type);
}
