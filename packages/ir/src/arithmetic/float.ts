/** Floating point on bit patterns, in any format. Null stands for a trap: only DEC's formats have those. */
import {
  type Dyadic,
  decodeFloat,
  divideDyadics,
  encodeFloat,
  type FloatFormat,
  floatFormats,
  floatInfinity,
  floatNaN,
  floatSignMask,
} from "./float-format.ts";

export type FloatOperation = "fadd" | "fsub" | "fmul" | "fdiv";

const double = floatFormats["ieee-double"];
const scratch = new DataView(new ArrayBuffer(8));

/** A double has more than twice a single's precision, so rounding through one is exact for these. */
const hostRules: Record<FloatOperation, (a: number, b: number) => number> = {
  fadd: (a, b) => a + b,
  fsub: (a, b) => a - b,
  fmul: (a, b) => a * b,
  fdiv: (a, b) => a / b,
};

const exactRules: Record<FloatOperation, (a: Dyadic, b: Dyadic, format: FloatFormat) => Dyadic | null> = {
  fadd: sum,
  fsub: (a, b) => sum(a, negated(b)),
  fmul: (a, b) => ({
    negative: a.negative !== b.negative,
    significand: a.significand * b.significand,
    exponent: a.exponent + b.exponent,
  }),
  fdiv: (a, b, format) => (b.significand === 0n ? null : divideDyadics(format, a, b)),
};

export function floatArithmetic(format: FloatFormat, op: FloatOperation, a: bigint, b: bigint): bigint | null {
  if (format.family === "ieee") {
    return floatFromNumber(format, hostRules[op](floatToNumber(format, a), floatToNumber(format, b)));
  }
  const left = decodeFloat(format, a);
  const right = decodeFloat(format, b);
  if (typeof left === "string" || typeof right === "string") return null;
  const exact = exactRules[op](left, right, format);
  return exact && encodeFloat(format, exact);
}

export function negateFloat(format: FloatFormat, a: bigint): bigint | null {
  if (format.family === "ieee") return a ^ floatSignMask(format);
  const value = decodeFloat(format, a);
  return typeof value === "string" ? null : encodeFloat(format, negated(value));
}

/** -1, 0 or 1 as `a` is below, at or above `b`, and NaN where they are unordered. */
export function compareFloats(format: FloatFormat, a: bigint, b: bigint): number {
  if (format.family === "ieee") {
    const left = floatToNumber(format, a);
    const right = floatToNumber(format, b);
    return left === right ? 0 : Math.sign(left - right);
  }
  const left = decodeFloat(format, a);
  const right = decodeFloat(format, b);
  if (typeof left === "string" || typeof right === "string") return Number.NaN;
  const difference = sum(left, negated(right));
  return difference.significand === 0n ? 0 : difference.negative ? -1 : 1;
}

export function convertFloat(from: FloatFormat, to: FloatFormat, a: bigint): bigint | null {
  const value = decodeFloat(from, a);
  if (value === "nan") return floatNaN(to);
  return typeof value === "string" ? floatInfinity(to, value === "-infinity") : encodeFloat(to, value);
}

export function floatFromInteger(format: FloatFormat, value: bigint): bigint | null {
  return encodeFloat(format, dyadic(value, 0));
}

/** Rounds towards zero. An infinity or a NaN gives null. */
export function floatToInteger(format: FloatFormat, a: bigint): bigint | null {
  const value = decodeFloat(format, a);
  if (typeof value === "string") return null;
  const magnitude = value.significand << BigInt(value.exponent);
  return value.negative ? -magnitude : magnitude;
}

/** The nearest host number, which is exact for all but `vax-d`. */
export function floatToNumber(format: FloatFormat, a: bigint): number {
  if (format.name === "ieee-single") {
    scratch.setUint32(0, Number(a));
    return scratch.getFloat32(0);
  }
  const bits = format.name === "ieee-double" ? a : convertFloat(format, double, a);
  if (bits === null) return Number.NaN;
  scratch.setBigUint64(0, bits);
  return scratch.getFloat64(0);
}

export function floatFromNumber(format: FloatFormat, value: number): bigint | null {
  // Hosts differ in the bits of their NaNs.
  if (Number.isNaN(value)) return floatNaN(format);
  if (format.name === "ieee-single") {
    scratch.setFloat32(0, value);
    return BigInt(scratch.getUint32(0));
  }
  scratch.setFloat64(0, value);
  const bits = scratch.getBigUint64(0);
  return format.name === "ieee-double" ? bits : convertFloat(double, format, bits);
}

function dyadic(multiple: bigint, exponent: number): Dyadic {
  return { negative: multiple < 0n, significand: multiple < 0n ? -multiple : multiple, exponent };
}

function negated({ negative, significand, exponent }: Dyadic): Dyadic {
  return { negative: !negative, significand, exponent };
}

function sum(a: Dyadic, b: Dyadic): Dyadic {
  const lowest = Math.min(a.exponent, b.exponent);
  const scaled = ({ negative, significand, exponent }: Dyadic): bigint =>
    (negative ? -significand : significand) << BigInt(exponent - lowest);
  return dyadic(scaled(a) + scaled(b), lowest);
}
