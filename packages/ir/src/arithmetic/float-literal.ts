import { floatToNumber } from "./float.ts";
import {
  bitLength,
  type Dyadic,
  decodeFloat,
  divideDyadics,
  encodeFloat,
  type FloatFormat,
  floatSignMask,
} from "./float-format.ts";
import { floatLimits } from "./float-limits.ts";

const decimalLiteral = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
const hexLiteral = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([+-]?\d+))?$/i;

/** A power of two or ten beyond this is out of every format's range. */
const farthestPower = 5000;

/**
 * Rounds a decimal or hexadecimal literal, without its suffix, to the nearest number of the format.
 * One that is too large gives an infinity, or else the largest number. Malformed text gives null.
 */
export function parseFloatLiteral(format: FloatFormat, text: string): bigint | null {
  const value = readHex(text) ?? readDecimal(format, text);
  if (!value) return null;
  return encodeFloat(format, value) ?? floatLimits(format).max | (value.negative ? floatSignMask(format) : 0n);
}

/** A short literal that {@link parseFloatLiteral} reads as exactly these bits, or null if there is none. */
export function printFloatLiteral(format: FloatFormat, bits: bigint): string | null {
  const value = decodeFloat(format, bits);
  if (typeof value === "string") return null;
  const sign = value.negative ? "-" : "";
  const magnitude = Math.abs(floatToNumber(format, bits));
  for (let digits = 1; digits <= 17; digits++) {
    const text = `${sign}${Number(magnitude.toPrecision(digits))}`;
    if (parseFloatLiteral(format, text) === bits) return /[.e]/.test(text) ? text : `${text}.0`;
  }
  const exact = `${sign}0x${value.significand.toString(16)}p${value.exponent}`;
  return parseFloatLiteral(format, exact) === bits ? exact : null;
}

function readHex(text: string): Dyadic | null {
  const match = hexLiteral.exec(text);
  if (!match) return null;
  const [, sign, whole, fraction = "", power = "0"] = match;
  const significand = BigInt(`0x${whole}${fraction}`);
  const exponent = clampPower(Number(power) - 4 * fraction.length, bitLength(significand));
  return { negative: sign === "-", significand, exponent };
}

function readDecimal(format: FloatFormat, text: string): Dyadic | null {
  const match = decimalLiteral.exec(text);
  if (!match) return null;
  const [, sign, whole, fraction = "", power = "0"] = match;
  const digits = whole + fraction;
  const tens = clampPower(Number(power) - fraction.length, digits.length);
  const significand = BigInt(digits) * 10n ** BigInt(Math.max(tens, 0));
  const divisor = { negative: false, significand: 10n ** BigInt(Math.max(-tens, 0)), exponent: 0 };
  return divideDyadics(format, { negative: sign === "-", significand, exponent: 0 }, divisor);
}

function clampPower(power: number, digitCount: number): number {
  return Math.max(-farthestPower - digitCount, Math.min(power, farthestPower));
}
