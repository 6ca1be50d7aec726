import type { Opcode } from "../core/operations.ts";

/** Takes sign-extended operands of `bits` bits. The caller wraps the result; null is a trap. */
type Rule<Integer> = (a: Integer, b: Integer, bits: number) => Integer | boolean | null;

function low(value: number, bits: number): number {
  return (value << (32 - bits)) >>> (32 - bits);
}

/** `a * b / 2^bits`, rounded down. `b` goes in by halves so that no product passes 53 bits. */
function highProduct(a: number, b: number, bits: number): number {
  if (bits <= 16) return Math.floor((a * b) / 2 ** bits);
  const upper = a * Math.floor(b / 0x10000) + Math.floor((a * (b & 0xffff)) / 0x10000);
  return Math.floor(upper / 2 ** (bits - 16));
}

function divisionTraps(a: number, b: number, bits: number): boolean {
  return b === 0 || (b === -1 && a === -1 << (bits - 1));
}

/** Operations on integers of up to 32 bits. A shift by too large a count shifts every bit out. */
export const narrowRules: Partial<Record<Opcode, Rule<number>>> = {
  add: (a, b) => a + b,
  offset: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => Math.imul(a, b),
  mulh: highProduct,
  mulhu: (a, b, bits) => highProduct(low(a, bits), low(b, bits), bits),
  div: (a, b, bits) => (divisionTraps(a, b, bits) ? null : a / b),
  rem: (a, b, bits) => (divisionTraps(a, b, bits) ? null : a % b),
  divu: (a, b, bits) => (b === 0 ? null : low(a, bits) / low(b, bits)),
  remu: (a, b, bits) => (b === 0 ? null : low(a, bits) % low(b, bits)),
  divh: (a, b, bits) => narrowly(halfDivision(BigInt.asIntN, BigInt(a), BigInt(b), bits)),
  divhu: (a, b, bits) => narrowly(halfDivision(BigInt.asUintN, BigInt(a), BigInt(b), bits)),
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  shl: (a, b, bits) => (b >>> 0 < bits ? a << b : 0),
  shr: (a, b, bits) => a >> (b >>> 0 < bits ? b : 31),
  shru: (a, b, bits) => (b >>> 0 < bits ? low(a, bits) >>> b : 0),
  rotl: (a, b, bits) => (a << (low(b, bits) % bits)) | (low(a, bits) >>> (bits - (low(b, bits) % bits))),
  neg: (a) => -a,
  not: (a) => ~a,
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  lt: (a, b) => a < b,
  le: (a, b) => a <= b,
  gt: (a, b) => a > b,
  ge: (a, b) => a >= b,
  ltu: (a, b) => a >>> 0 < b >>> 0,
  leu: (a, b) => a >>> 0 <= b >>> 0,
  gtu: (a, b) => a >>> 0 > b >>> 0,
  geu: (a, b) => a >>> 0 >= b >>> 0,
};

function wideLow(value: bigint, bits: number): bigint {
  return BigInt.asUintN(bits, value);
}

function wideCount(count: bigint, bits: number): bigint {
  return count >= 0n && count < bits ? count : BigInt(bits);
}

function wideDivisionTraps(a: bigint, b: bigint, bits: number): boolean {
  return b === 0n || (b === -1n && a === -1n << BigInt(bits - 1));
}

function wideRotation(a: bigint, b: bigint, bits: number): bigint {
  const shifted = wideLow(a, bits) << (wideLow(b, bits) % BigInt(bits));
  return shifted | (shifted >> BigInt(bits));
}

/** The same operations on integers of more than 32 bits. */
export const wideRules: Partial<Record<Opcode, Rule<bigint>>> = {
  add: (a, b) => a + b,
  offset: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  mulh: (a, b, bits) => (a * b) >> BigInt(bits),
  mulhu: (a, b, bits) => (wideLow(a, bits) * wideLow(b, bits)) >> BigInt(bits),
  div: (a, b, bits) => (wideDivisionTraps(a, b, bits) ? null : a / b),
  rem: (a, b, bits) => (wideDivisionTraps(a, b, bits) ? null : a % b),
  divu: (a, b, bits) => (b === 0n ? null : wideLow(a, bits) / wideLow(b, bits)),
  remu: (a, b, bits) => (b === 0n ? null : wideLow(a, bits) % wideLow(b, bits)),
  divh: (a, b, bits) => halfDivision(BigInt.asIntN, a, b, bits),
  divhu: (a, b, bits) => halfDivision(BigInt.asUintN, a, b, bits),
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  shl: (a, b, bits) => a << wideCount(b, bits),
  shr: (a, b, bits) => a >> wideCount(b, bits),
  shru: (a, b, bits) => wideLow(a, bits) >> wideCount(b, bits),
  rotl: wideRotation,
  neg: (a) => -a,
  not: (a) => ~a,
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  lt: (a, b) => a < b,
  le: (a, b) => a <= b,
  gt: (a, b) => a > b,
  ge: (a, b) => a >= b,
  ltu: (a, b, bits) => wideLow(a, bits) < wideLow(b, bits),
  leu: (a, b, bits) => wideLow(a, bits) <= wideLow(b, bits),
  gtu: (a, b, bits) => wideLow(a, bits) > wideLow(b, bits),
  geu: (a, b, bits) => wideLow(a, bits) >= wideLow(b, bits),
};

function halfDivision(
  read: (bits: number, value: bigint) => bigint,
  a: bigint,
  b: bigint,
  bits: number,
): bigint | null {
  const half = bits / 2;
  const [dividend, divisor] = [read(bits, a), read(half, b)];
  if (divisor === 0n) return null;
  const quotient = dividend / divisor;
  return read(half, quotient) === quotient
    ? ((dividend % divisor) << BigInt(half)) | BigInt.asUintN(half, quotient)
    : a;
}

function narrowly(value: bigint | null): number | null {
  return value === null ? null : Number(value);
}
