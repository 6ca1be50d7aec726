/** JavaScript expressions over 32-bit integers, built with constants folded. */

/** A constant, a variable's name, or an expression that needs no further parentheses. */
export type Term = number | string;

/** Limbs of 32 bits, low first. A whole limb is a signed integer, and a shorter last one has zeros above it. */
export interface Value {
  readonly bits: number;
  readonly limbs: readonly Term[];
}

export const signBit = 1 << 31;

export function limbCount(bits: number): number {
  return (bits + 31) >> 5;
}

export function narrow(bits: number, term: Term): Value {
  return { bits, limbs: [term] };
}

/** Asks for each limb, and clears what the last one has above the width. */
export function fromLimbs(bits: number, limb: (index: number) => Term): Value {
  const limbs: Term[] = [];
  for (let low = 0; low < bits; low += 32) limbs.push(truncate(limb(low >> 5), bits - low));
  return { bits, limbs };
}

export function constant(bits: number, value: number | bigint): Value {
  if (bits <= 32 && typeof value === "number") return narrow(bits, truncate(value | 0, bits));
  return fromLimbs(bits, (index) => Number(BigInt.asIntN(32, BigInt(value) >> BigInt(32 * index))));
}

export function isConstant({ limbs }: Value): boolean {
  return limbs.every((limb) => typeof limb === "number");
}

/** The unsigned number that constant limbs make. */
export function joinLimbs(limbs: readonly Term[]): bigint {
  return limbs.reduceRight<bigint>((high, limb) => (high << 32n) | BigInt(Number(limb) >>> 0), 0n);
}

export function truncate(a: Term, bits: number): Term {
  return bits >= 32 ? a : and(a, ~(-1 << bits));
}

export function signExtend(a: Term, bits: number): Term {
  return bits >= 32 ? a : shr(shl(a, 32 - bits), 32 - bits);
}

export function add(a: Term, b: Term): Term {
  if (typeof a === "number" && typeof b === "number") return (a + b) | 0;
  return a === 0 ? b : b === 0 ? a : `(${a} + ${b} | 0)`;
}

export function sub(a: Term, b: Term): Term {
  if (typeof a === "number" && typeof b === "number") return (a - b) | 0;
  return b === 0 ? a : `(${a} - ${b} | 0)`;
}

export function mul(a: Term, b: Term): Term {
  return a === 0 || b === 0 ? 0 : a === 1 ? b : b === 1 ? a : `Math.imul(${a}, ${b})`;
}

export function and(a: Term, b: Term): Term {
  if (typeof a === "number" && typeof b === "number") return a & b;
  return a === 0 || b === 0 ? 0 : a === -1 ? b : b === -1 ? a : `(${a} & ${b})`;
}

export function or(a: Term, b: Term): Term {
  if (typeof a === "number" && typeof b === "number") return a | b;
  return a === 0 ? b : b === 0 ? a : `(${a} | ${b})`;
}

export function xor(a: Term, b: Term): Term {
  if (typeof a === "number" && typeof b === "number") return a ^ b;
  return a === 0 ? b : b === 0 ? a : `(${a} ^ ${b})`;
}

/** Counts are below 32, here and in the other shifts. */
export function shl(a: Term, count: Term): Term {
  if (typeof a === "number" && typeof count === "number") return a << count;
  return count === 0 ? a : `(${a} << ${count})`;
}

export function shr(a: Term, count: Term): Term {
  if (typeof a === "number" && typeof count === "number") return a >> count;
  return count === 0 ? a : `(${a} >> ${count})`;
}

export function shru(a: Term, count: Term): Term {
  if (typeof a === "number" && typeof count === "number") return (a >>> count) | 0;
  return count === 0 ? a : typeof count === "number" ? `(${a} >>> ${count})` : `(${a} >>> ${count} | 0)`;
}

/** Gives 1 or 0. */
export function compare(a: Term, relation: "===" | "!==" | "<" | "<=", b: Term): Term {
  return a === b ? Number(relation === "===" || relation === "<=") : `(${a} ${relation} ${b} | 0)`;
}

/** Flips the signs rather than leave the small integers, which the engine keeps unboxed. */
export function compareUnsigned(a: Term, relation: "<" | "<=", b: Term): Term {
  return compare(xor(a, signBit), relation, xor(b, signBit));
}

export function choose(condition: Term, ifSet: Term, ifClear: Term): Term {
  if (typeof condition === "number") return condition === 0 ? ifClear : ifSet;
  return ifSet === ifClear ? ifSet : `(${condition} ? ${ifSet} : ${ifClear})`;
}
