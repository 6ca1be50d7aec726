import { type FloatFormat, pack, topExponent } from "./float-format.ts";

/** What `<float.h>` says of a format. The four numbers at the end are bit patterns. */
export interface FloatLimits {
  readonly mantissaDigits: number;
  readonly digits: number;
  readonly decimalDigits: number;
  readonly minExponent: number;
  readonly maxExponent: number;
  readonly minDecimalExponent: number;
  readonly maxDecimalExponent: number;
  readonly max: bigint;
  readonly min: bigint;
  readonly trueMin: bigint;
  readonly epsilon: bigint;
}

export function floatLimits(format: FloatFormat): FloatLimits {
  const { precision, bias } = format;
  const digitsPerBit = Math.log10(2);
  const minExponent = 2 - bias;
  const maxExponent = topExponent(format) - bias + 1;
  const min = pack(format, false, 1, 0n);
  return {
    mantissaDigits: precision,
    digits: Math.floor((precision - 1) * digitsPerBit),
    decimalDigits: Math.ceil(1 + precision * digitsPerBit),
    minExponent,
    maxExponent,
    minDecimalExponent: Math.ceil((minExponent - 1) * digitsPerBit),
    maxDecimalExponent: Math.floor(maxExponent * digitsPerBit),
    max: pack(format, false, topExponent(format), BigInt.asUintN(precision - 1, -1n)),
    min,
    trueMin: format.family === "ieee" ? 1n : min,
    epsilon: pack(format, false, bias + 1 - precision, 0n),
  };
}
