/** Integer operators on two limbs. */
import type { Operator } from "@passloom/machine";
import { type Extended, field, signExtended, zeroExtended } from "./bit-fields.ts";
import { bitsFrom, highProduct } from "./helpers.ts";
import { atMost } from "./narrow-operators.ts";
import type { Script } from "./script.ts";
import {
  add,
  and,
  compare,
  compareUnsigned,
  constant,
  fromLimbs,
  mul,
  narrow,
  or,
  signExtend,
  sub,
  type Term,
  type Value,
  xor,
} from "./terms.ts";

/** The limbs of both arguments may be repeated. */
type Rule = (a: Value, b: Value, script: Script) => Value;

export const wideOperators: Partial<Record<Operator, Rule>> = {
  add: sum,
  sub: difference,
  neg: (a) => difference(constant(a.bits, 0), a),
  mul: product,
  and: (a, b) => fromLimbs(a.bits, (index) => and(a.limbs[index], b.limbs[index])),
  or: (a, b) => fromLimbs(a.bits, (index) => or(a.limbs[index], b.limbs[index])),
  xor: (a, b) => fromLimbs(a.bits, (index) => xor(a.limbs[index], b.limbs[index])),
  not: (a) => fromLimbs(a.bits, (index) => xor(a.limbs[index], -1)),
  shl: (a, b, script) => shifted(script, zeroExtended(script, a), sub(0, countOf(script, b)), a.bits),
  shru: (a, b, script) => shifted(script, zeroExtended(script, a), countOf(script, b), a.bits),
  shr: (a, b, script) => shifted(script, signExtended(script, a), countOf(script, b), a.bits),
  eq: (a, b) => narrow(1, compare(differingBits(a, b), "===", 0)),
  ne: (a, b) => narrow(1, compare(differingBits(a, b), "!==", 0)),
  lt: (a, b) => ordered(a, "<", b, compare(signedHigh(a), "<", signedHigh(b))),
  le: (a, b) => ordered(a, "<=", b, compare(signedHigh(a), "<", signedHigh(b))),
  ltu: (a, b) => ordered(a, "<", b, compareUnsigned(a.limbs[1], "<", b.limbs[1])),
  leu: (a, b) => ordered(a, "<=", b, compareUnsigned(a.limbs[1], "<", b.limbs[1])),
};

function pair(bits: number, low: Term, high: Term): Value {
  return fromLimbs(bits, (index) => (index === 0 ? low : high));
}

function sum({ bits, limbs: a }: Value, { limbs: b }: Value, script: Script): Value {
  const low = script.share(add(a[0], b[0]));
  return pair(bits, low, add(add(a[1], b[1]), compareUnsigned(low, "<", a[0])));
}

function difference({ bits, limbs: a }: Value, { limbs: b }: Value): Value {
  return pair(bits, sub(a[0], b[0]), sub(sub(a[1], b[1]), b[0] === 0 ? 0 : compareUnsigned(a[0], "<", b[0])));
}

function product({ bits, limbs: a }: Value, { limbs: b }: Value, script: Script): Value {
  return pair(bits, mul(a[0], b[0]), add(script.call(highProduct, a[0], b[0]), add(mul(a[0], b[1]), mul(a[1], b[0]))));
}

function countOf(script: Script, { limbs: [low, high = 0] }: Value): Term {
  return atMost(script, or(low, shiftsAllOut(high)), 127);
}

function shiftsAllOut(high: Term): Term {
  return sub(0, compare(high, "!==", 0));
}

function shifted(script: Script, source: Extended, start: Term, bits: number): Value {
  if (typeof start === "number") return field(source, start, bits);
  const shared = script.share(start);
  return fromLimbs(bits, (index) => script.call(bitsFrom, add(shared, 32 * index), ...source.limbs, source.fill));
}

function differingBits({ limbs: a }: Value, { limbs: b }: Value): Term {
  return or(xor(a[0], b[0]), xor(a[1], b[1]));
}

function signedHigh({ bits, limbs }: Value): Term {
  return signExtend(limbs[1], bits - 32);
}

function ordered({ limbs: a }: Value, relation: "<" | "<=", { limbs: b }: Value, highIsLess: Term): Value {
  return narrow(1, or(highIsLess, and(compare(a[1], "===", b[1]), compareUnsigned(a[0], relation, b[0]))));
}
