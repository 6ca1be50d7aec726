/** Division by a constant, as multiplication by its scaled reciprocal: Granlund and Montgomery's method. */
import type { Value } from "@passloom/ir";
import type { Expander } from "./expander.ts";
import { multiplyHigh } from "./multiply.ts";
import { trailingZeros } from "./shift-and-add.ts";

export function isPowerOfTwo(value: bigint): boolean {
  return (value & (value - 1n)) === 0n;
}

export function unsignedQuotient(code: Expander, x: Value, divisor: bigint, precision = code.unsignedBits(x)): Value {
  const { type } = x;
  const zeros = trailingZeros(divisor);
  if (isPowerOfTwo(divisor)) return code.binary("shru", x, zeros);
  if (divisor >> BigInt(type.bits - 1) !== 0n) return code.binary("geu", x, divisor);
  const { multiplier, shift } = reciprocal(divisor, type.bits, precision);
  const high = (): Value => multiplyHigh(code, false, x, code.fn.constant(type, multiplier));
  if (multiplier >> BigInt(type.bits) === 0n) return code.binary("shru", high(), shift);
  if (zeros > 0)
    return unsignedQuotient(code, code.binary("shru", x, zeros), divisor >> BigInt(zeros), precision - zeros);
  // The multiplier has one bit too many, so x is added to the product, by a mean that cannot overflow.
  const product = high();
  const mean = code.binary("add", code.binary("shru", code.binary("sub", x, product), 1), product);
  return code.binary("shru", mean, shift - 1);
}

export function signedQuotient(code: Expander, x: Value, divisor: bigint): Value {
  const { type } = x;
  if (divisor < 0n) return code.unary("neg", signedQuotient(code, x, -divisor));
  if (divisor === 1n) return x;
  if (isPowerOfTwo(divisor)) return code.binary("shr", roundedUpIfNegative(code, x, divisor), trailingZeros(divisor));
  const { multiplier, shift } = reciprocal(divisor, type.bits, type.bits - 1);
  const product = multiplyHigh(code, true, x, code.fn.constant(type, multiplier));
  const high = multiplier >> BigInt(type.bits - 1) === 0n ? product : code.binary("add", product, x);
  return code.binary("sub", code.binary("shr", high, shift), code.binary("shr", x, type.bits - 1));
}

/** Adds `power - 1` to a negative `x`, so that dropping the low bits rounds towards zero. */
export function roundedUpIfNegative(code: Expander, x: Value, power: bigint): Value {
  const sign = code.binary("shr", x, x.type.bits - 1);
  return power === 2n ? code.binary("sub", x, sign) : code.binary("add", x, code.binary("and", sign, power - 1n));
}

/** The least `2^(bits + shift) / divisor`, rounded up, whose error no dividend of `precision` bits can expose. */
function reciprocal(divisor: bigint, bits: number, precision: number): { multiplier: bigint; shift: number } {
  for (let shift = 0; ; shift++) {
    const scale = 1n << BigInt(bits + shift);
    const multiplier = scale / divisor + 1n;
    if ((multiplier * divisor - scale) << BigInt(precision) <= scale) return { multiplier, shift };
  }
}
