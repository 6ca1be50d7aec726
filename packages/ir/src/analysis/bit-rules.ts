/** What each operation does to known bits. */
import { type Opcode, operations } from "../core/operations.ts";
import type { Value } from "../core/value.ts";

/** The masks are sign-extended, as constants are. */
export interface Bits {
  readonly zeros: number;
  readonly ones: number;
  /** How many bits at the top are alike: at least 1. */
  readonly signBits: number;
}

export const unknownBits: Bits = { zeros: 0, ones: 0, signBits: 1 };

export function meetBits(a: Bits, b: Bits): Bits {
  return bits(a.zeros & b.zeros, a.ones & b.ones, Math.min(a.signBits, b.signBits));
}

/** What two facts about one value say together. */
export function joinBits(a: Bits, b: Bits, width: number): Bits {
  return normalise(bits(a.zeros | b.zeros, a.ones | b.ones, Math.max(a.signBits, b.signBits)), width);
}

export function constantBits(constant: number, width: number): Bits {
  const spare = 32 - width;
  const ones = (constant << spare) >> spare;
  return bits(~ones, ones, Math.clz32(ones < 0 ? ~ones : ones) - spare);
}

/** The bits of a signed number from `least` to `most`. */
export function between(least: number, most: number, width: number): Bits {
  const signBits = Math.min(...[least, most].map((end) => Math.clz32(end < 0 ? ~end : end))) - (32 - width);
  return normalise(bits(least >= 0 ? highMask(width, 1) : 0, 0, signBits), width);
}

/** `width` is the result's, and `from` the first argument's. A rule need not extend its masks. */
type Rule = (a: Bits, b: Bits, width: number, from: number, noOverflow: boolean) => Bits;

const rules: Partial<Record<Opcode, Rule>> = {
  and: (a, b) => bits(a.zeros | b.zeros, a.ones & b.ones, Math.min(a.signBits, b.signBits)),
  or: (a, b) => bits(a.zeros & b.zeros, a.ones | b.ones, Math.min(a.signBits, b.signBits)),
  xor: (a, b) => {
    const known = (a.zeros | a.ones) & (b.zeros | b.ones);
    return bits(known & ~(a.ones ^ b.ones), known & (a.ones ^ b.ones), Math.min(a.signBits, b.signBits));
  },
  not: complement,
  add: (a, b, width, _, noOverflow) => sum(a, b, 0, width, noOverflow),
  offset: (a, b, width) => sum(a, b, 0, width, false),
  sub: (a, b, width, _, noOverflow) => sum(a, complement(b), 1, width, noOverflow),
  neg: (a, _, width) => sum(bits(-1, 0, width), complement(a), 1, width, false),
  mul: (a, b, width, _, noOverflow) => {
    const low = lowMask(trailingZeros(a) + trailingZeros(b));
    const high = highMask(width, Math.max(leadingZeros(a, width) + leadingZeros(b, width) - width, 0));
    const sign = noOverflow && (a.zeros & b.zeros) < 0 ? highMask(width, 1) : 0;
    return bits(low | high | sign, 0, a.signBits + b.signBits - width - 1);
  },
  divu: (a, b, width) => {
    const shift = b.ones > 0 ? 31 - Math.clz32(b.ones) : 0;
    return bits(highMask(width, leadingZeros(a, width) + shift), 0, 1);
  },
  remu: (a, b, width) => bits(highMask(width, Math.max(leadingZeros(a, width), leadingZeros(b, width))), 0, 1),
  div: (a, b, width) => bits((a.zeros & b.zeros) < 0 ? highMask(width, leadingZeros(a, width)) : 0, 0, a.signBits - 1),
  rem: (a, b, width) => bits(a.zeros < 0 ? highMask(width, 1) : 0, 0, Math.max(a.signBits, b.signBits)),
  shl: shift((a, by) => bits((a.zeros << by) | lowMask(by), a.ones << by, a.signBits - by)),
  shr: shift((a, by) => bits(a.zeros >> by, a.ones >> by, a.signBits + by)),
  shru: shift((a, by, width) => bits((a.zeros >> by) | highMask(width, by), (a.ones >> by) & ~highMask(width, by), 1)),
  sext: (a, _, width, from) => bits(a.zeros, a.ones, a.signBits + width - from),
  zext: (a, _, __, from) => bits(a.zeros | ~lowMask(from), a.ones & lowMask(from), 1),
  anyext: (a, _, __, from) => bits(a.zeros & lowMask(from), a.ones & lowMask(from), 1),
  trunc: (a, _, width, from) => bits(a.zeros, a.ones, a.signBits + width - from),
};

const truth = (): Bits => bits(-2, 0, 1);

const ruleByOpcode = new Map(
  Object.entries(operations).map(([op, { shape }]) => [op, shape === "compare" ? truth : rules[op as Opcode]]),
);

/** The bits of a value of up to 32 bits, other than a phi, from those of its arguments. */
export function bitsOf(value: Value, known: (argument: Value) => Bits): Bits {
  const { op, args } = value;
  const width = value.type.bits;
  if (op === "const") return constantBits(Number(value.constant), width);
  const rule = ruleByOpcode.get(op);
  if (rule === truth) return normalise(truth(), width);
  if (!rule || args[0].type.bits > 32) return unknownBits;
  const right = args.length > 1 ? known(args[1]) : unknownBits;
  return normalise(rule(known(args[0]), right, width, args[0].type.bits, value.noOverflow), width);
}

function bits(zeros: number, ones: number, signBits: number): Bits {
  return { zeros, ones, signBits };
}

/** Extends the masks, and lets them and the count of sign bits inform each other. */
function normalise(raw: Bits, width: number): Bits {
  const spare = 32 - width;
  const zeros = (raw.zeros << spare) >> spare;
  const ones = (raw.ones << spare) >> spare;
  const signBits = Math.min(width, Math.max(1, raw.signBits, Math.clz32(~zeros) - spare, Math.clz32(~ones) - spare));
  if (signBits === 1 && (zeros | ones) === 0) return unknownBits;
  const top = highMask(width, signBits);
  return bits(zeros & top ? zeros | top : zeros, ones & top ? ones | top : ones, signBits);
}

function complement(a: Bits): Bits {
  return bits(a.ones, a.zeros, a.signBits);
}

/** A bit of a sum is known where both arguments' are, and the least and greatest sums agree on its carry. */
function sum(a: Bits, b: Bits, carry: number, width: number, noOverflow: boolean): Bits {
  const greatest = (~a.zeros + ~b.zeros + carry) | 0;
  const least = (a.ones + b.ones + carry) | 0;
  const carries = ~(greatest ^ a.zeros ^ b.zeros) | (least ^ a.ones ^ b.ones);
  const known = (a.zeros | a.ones) & (b.zeros | b.ones) & carries;
  const sign = noOverflow && (a.zeros & b.zeros) < 0 ? highMask(width, 1) : 0;
  return bits((~least & known) | sign, least & known & ~sign, Math.min(a.signBits, b.signBits) - 1);
}

/** Where the count is not fixed, but is in range, keeps what holds for its least and all greater values. */
function shift(by: (a: Bits, count: number, width: number) => Bits): Rule {
  return (a, b, width) => {
    if (b.zeros >= 0 || ~b.zeros >= width) return unknownBits;
    let result = normalise(by(a, b.ones, width), width);
    for (let count = b.ones + 1; count <= ~b.zeros; count++) {
      result = meetBits(result, normalise(by(a, count, width), width));
    }
    return result;
  };
}

function lowMask(count: number): number {
  return count >= 32 ? -1 : ~(-1 << count);
}

function highMask(width: number, count: number): number {
  return ~lowMask(Math.max(width - count, 0));
}

function leadingZeros({ zeros }: Bits, width: number): number {
  return Math.max(Math.clz32(~zeros) - (32 - width), 0);
}

function trailingZeros({ zeros }: Bits): number {
  return zeros === -1 ? 32 : 31 - Math.clz32(~zeros & (zeros + 1));
}
