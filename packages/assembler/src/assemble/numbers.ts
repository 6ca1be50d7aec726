/** Numbers as address units. */
import {
  type DataLayout,
  type FloatFormatName,
  floatFormats,
  floatInfinity,
  floatNaN,
  negateFloat,
  parseFloatLiteral,
} from "@passloom/ir";
import { type Integer, storeBits } from "@passloom/machine";
import { fault } from "./statements.ts";

/** The number may be meant with a sign or without. */
export function integerUnits(layout: DataLayout, value: Integer, units: number): number[] {
  const bits = units * layout.unitBits;
  if (bits < 64 && (value >= 2 ** bits || value < -(2 ** bits))) fault(`${value} does not fit in ${bits} bits`);
  const result = new Array<number>(units).fill(0);
  for (let low = 0; low < bits; low += 32) {
    const part = bits <= 32 ? Number(value) : Number(BigInt.asUintN(32, BigInt(value) >> BigInt(low)));
    storeBits(layout, result, { offset: 0, units }, low, Math.min(32, bits - low), part);
  }
  return result;
}

/** The bits of a number such as `-1.5`, `0f1.5` or `inf`, or null if it is none. */
export function floatPattern(name: FloatFormatName, written: string): bigint | null {
  const format = floatFormats[name];
  const [, sign, digits] = /^(?:0[fdr]|0e(?=.*\.))?([+-]?)(.*)$/is.exec(written) ?? [];
  if (/^nan$/i.test(digits)) return floatNaN(format);
  const magnitude = /^inf(inity)?$/i.test(digits) ? floatInfinity(format) : parseFloatLiteral(format, digits);
  return magnitude !== null && sign === "-" ? negateFloat(format, magnitude) : magnitude;
}

/** DWARF's encoding, seven bits a unit, drawn out to `atLeast` units. */
export function leb128(value: Integer, isSigned: boolean, atLeast: number): number[] {
  const units: number[] = [];
  for (let rest = isSigned ? BigInt(value) : BigInt.asUintN(64, BigInt(value)); ; ) {
    const low = Number(rest & 0x7fn);
    rest >>= 7n;
    const isLast = rest === (isSigned && low & 0x40 ? -1n : 0n) && units.length + 1 >= atLeast;
    units.push(isLast ? low : low | 0x80);
    if (isLast) return units;
  }
}
