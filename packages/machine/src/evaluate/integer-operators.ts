import type { Application, FloatOperator, Operator } from "../model/index.ts";

/** `bits` is the width of `a`. The caller wraps the result. */
type Rule = (a: bigint, b: bigint, bits: number, application: Application, c: bigint) => bigint | boolean;

const signed = BigInt.asIntN;

/** Division by zero is as in SMT-LIB: the quotient is all ones, negated for a negative dividend, which is left over. */
export const integerOperators: Readonly<Record<Exclude<Operator, FloatOperator>, Rule>> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b, bits) => (b !== 0n ? signed(bits, a) / signed(bits, b) : signed(bits, a) < 0n ? 1n : -1n),
  divu: (a, b) => (b !== 0n ? a / b : -1n),
  rem: (a, b, bits) => (b !== 0n ? signed(bits, a) % signed(bits, b) : a),
  remu: (a, b) => (b !== 0n ? a % b : a),
  neg: (a) => -a,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  not: (a) => ~a,
  shl: (a, b, bits) => (b < bits ? a << b : 0n),
  shr: (a, b, bits) => signed(bits, a) >> (b < bits ? b : BigInt(bits)),
  shru: (a, b, bits) => (b < bits ? a >> b : 0n),
  rotl: (a, b, bits) => twice(a, bits) >> (BigInt(bits) - (b % BigInt(bits))),
  rotr: (a, b, bits) => twice(a, bits) >> (b % BigInt(bits)),
  popcount: (a) => BigInt(a.toString(2).replaceAll("0", "").length),
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  lt: (a, b, bits) => signed(bits, a) < signed(bits, b),
  le: (a, b, bits) => signed(bits, a) <= signed(bits, b),
  gt: (a, b, bits) => signed(bits, a) > signed(bits, b),
  ge: (a, b, bits) => signed(bits, a) >= signed(bits, b),
  ltu: (a, b) => a < b,
  leu: (a, b) => a <= b,
  gtu: (a, b) => a > b,
  geu: (a, b) => a >= b,
  sext: (a, _, bits) => signed(bits, a),
  zext: (a) => a,
  trunc: (a) => a,
  concat: (a, b, _, { args }) => (a << BigInt(args[1].bits)) | b,
  select: (a, b, _bits, _application, c) => (a !== 0n ? b : c),
};

function twice(value: bigint, bits: number): bigint {
  return (value << BigInt(bits)) | value;
}
