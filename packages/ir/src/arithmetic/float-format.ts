import type { DataLayout, FloatFormatName } from "../core/target.ts";
import type { Type } from "../core/types.ts";
import { fail } from "../diagnostics/diagnostics.ts";

/** A sign, a biased exponent and a fraction with a hidden leading one. */
export interface FloatFormat {
  readonly name: FloatFormatName;
  readonly bits: number;
  /** Bits of significand, the hidden one included. */
  readonly precision: number;
  /** A normal number is `1.fraction * 2^(exponent - bias)`. */
  readonly bias: number;
  /**
   * IEEE has infinities, NaNs, subnormals and a negative zero, and rounds ties to even. DEC has none of those,
   * rounds ties away from zero, and keeps its 16-bit words in descending order of significance.
   */
  readonly family: "ieee" | "dec";
}

export const floatFormats: Readonly<Record<FloatFormatName, FloatFormat>> = {
  "ieee-single": { name: "ieee-single", bits: 32, precision: 24, bias: 127, family: "ieee" },
  "ieee-double": { name: "ieee-double", bits: 64, precision: 53, bias: 1023, family: "ieee" },
  "vax-f": { name: "vax-f", bits: 32, precision: 24, bias: 129, family: "dec" },
  "vax-d": { name: "vax-d", bits: 64, precision: 56, bias: 129, family: "dec" },
};

export function findFloatFormat({ floats }: DataLayout, { bits }: Type): FloatFormat | null {
  const layout = [floats.float, floats.double, floats["long double"]].find((float) => float?.bits === bits);
  return layout ? floatFormats[layout.format] : null;
}

export function floatFormatOf(layout: DataLayout, type: Type): FloatFormat {
  return findFloatFormat(layout, type) ?? fail(`the target has no ${type.bits}-bit floating point`);
}

/** The exact number `significand * 2^exponent`, or its negative. */
export interface Dyadic {
  readonly negative: boolean;
  readonly significand: bigint;
  readonly exponent: number;
}

export function bitLength(value: bigint): number {
  return value === 0n ? 0 : value.toString(2).length;
}

/** The highest exponent field of a finite number. */
export function topExponent({ bits, precision, family }: FloatFormat): number {
  return 2 ** (bits - precision) - (family === "ieee" ? 2 : 1);
}

/** Converts between the image in memory and the sign, exponent and fraction in a row, either way. */
function arrangeWords(format: FloatFormat, bits: bigint): bigint {
  if (format.family === "ieee") return bits;
  let reversed = 0n;
  for (let shift = 0n; shift < format.bits; shift += 16n) reversed = (reversed << 16n) | ((bits >> shift) & 0xffffn);
  return reversed;
}

export function pack(format: FloatFormat, negative: boolean, field: number, fraction: bigint): bigint {
  const top = (BigInt(negative) << BigInt(format.bits - format.precision)) | BigInt(field);
  return arrangeWords(format, (top << BigInt(format.precision - 1)) | fraction);
}

/** The bit that holds the sign. */
export function floatSignMask(format: FloatFormat): bigint {
  return pack(format, true, 0, 0n);
}

export function floatInfinity(format: FloatFormat, negative = false): bigint | null {
  return format.family === "ieee" ? pack(format, negative, topExponent(format) + 1, 0n) : null;
}

/** The quiet NaN that every invalid operation gives. */
export function floatNaN(format: FloatFormat): bigint | null {
  if (format.family !== "ieee") return null;
  return pack(format, false, topExponent(format) + 1, 1n << BigInt(format.precision - 2));
}

/** DEC's reserved operand counts as a NaN. */
export function decodeFloat(format: FloatFormat, image: bigint): Dyadic | "infinity" | "-infinity" | "nan" {
  const { bits, precision, bias, family } = format;
  const row = arrangeWords(format, image);
  const negative = row >> BigInt(bits - 1) !== 0n;
  const field = Number(BigInt.asUintN(bits - precision, row >> BigInt(precision - 1)));
  const fraction = BigInt.asUintN(precision - 1, row);
  const exponent = Math.max(field, 1) - bias - (precision - 1);
  if (field > topExponent(format)) return fraction !== 0n ? "nan" : negative ? "-infinity" : "infinity";
  if (field > 0) return { negative, significand: fraction | (1n << BigInt(precision - 1)), exponent };
  if (family === "ieee") return { negative, significand: fraction, exponent };
  return negative ? "nan" : { negative, significand: 0n, exponent };
}

/** Rounds to the nearest number of the format. Overflow gives an infinity, or null where there is none. */
export function encodeFloat(format: FloatFormat, { negative, significand, exponent }: Dyadic): bigint | null {
  const { precision, bias } = format;
  const ieee = format.family === "ieee";
  const lowestPlace = ieee ? 2 - bias - precision : -Infinity;
  const lastPlace = Math.max(exponent + bitLength(significand) - precision, lowestPlace);
  const rounded = shiftRounding(significand, lastPlace - exponent, ieee);
  const length = bitLength(rounded);
  const field = lastPlace + length - 1 + bias;
  if (rounded === 0n || field < 1) return ieee ? pack(format, negative, 0, rounded) : 0n;
  if (field > topExponent(format)) return floatInfinity(format, negative);
  return pack(format, negative, field, BigInt.asUintN(precision - 1, rounded >> BigInt(length - precision)));
}

function shiftRounding(value: bigint, count: number, tiesToEven: boolean): bigint {
  if (count <= 0) return value << BigInt(-count);
  if (count > bitLength(value)) return 0n;
  const half = 1n << BigInt(count - 1);
  const rounded = (value + half) >> BigInt(count);
  return tiesToEven && BigInt.asUintN(count, value) === half ? rounded & ~1n : rounded;
}

/** A quotient with enough bits, and a sticky last one, to round in `format` as the exact quotient would. */
export function divideDyadics(format: FloatFormat, a: Dyadic, b: Dyadic): Dyadic {
  const scale = Math.max(0, format.precision + 2 + bitLength(b.significand) - bitLength(a.significand));
  const dividend = a.significand << BigInt(scale);
  const sticky = BigInt(dividend % b.significand !== 0n);
  return {
    negative: a.negative !== b.negative,
    significand: ((dividend / b.significand) << 1n) | sticky,
    exponent: a.exponent - b.exponent - scale - 1,
  };
}
