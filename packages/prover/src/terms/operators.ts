/** Gives each operator of the register transfers its meaning as a term. */
import type { Application, Expression, FloatOperator, Operator } from "@passloom/machine";
import { concat, sext, slice, zext } from "./bits.ts";
import { and, eq, isBelow, lt, ltu, ne, not, or, select, xor } from "./logic.ts";
import { add, mul, sub, times } from "./sums.ts";
import { byAge, constant, isConstant, operation, type Term, type TermOperator } from "./term.ts";

type Meaning = (args: readonly Term[], bits: number) => Term;

const plain =
  (op: TermOperator): Meaning =>
  (args, bits) =>
    operation(op, bits, args);

const integerMeanings: Readonly<Record<Exclude<Operator, FloatOperator>, Meaning>> = {
  add: ([a, b]) => add(a, b),
  sub: ([a, b]) => sub(a, b),
  neg: ([a]) => times(a, -1n),
  mul: ([a, b]) => mul(a, b),
  div: plain("div"),
  divu: plain("divu"),
  rem: plain("rem"),
  remu: plain("remu"),
  and: ([a, b]) => and(a, b),
  or: ([a, b]) => or(a, b),
  xor: ([a, b]) => xor(a, b),
  not: ([a]) => not(a),
  shl: ([a, count]) => shift("shl", a, count),
  shr: ([a, count]) => shift("shr", a, count),
  shru: ([a, count]) => shift("shru", a, count),
  rotl: ([a, count], bits) => rotateRight(a, sub(constant(bits, bits), turnOf(count, bits))),
  rotr: ([a, count], bits) => rotateRight(a, turnOf(count, bits)),
  popcount: ([a], bits) => zext(popcount(a), bits),
  eq: ([a, b]) => eq(a, b),
  ne: ([a, b]) => ne(a, b),
  lt: ([a, b]) => lt(a, b),
  le: ([a, b]) => not(lt(b, a)),
  gt: ([a, b]) => lt(b, a),
  ge: ([a, b]) => not(lt(a, b)),
  ltu: ([a, b]) => ltu(a, b),
  leu: ([a, b]) => not(ltu(b, a)),
  gtu: ([a, b]) => ltu(b, a),
  geu: ([a, b]) => not(ltu(a, b)),
  sext: ([a], bits) => sext(a, bits),
  zext: ([a], bits) => zext(a, bits),
  trunc: ([a], bits) => slice(a, 0, bits),
  concat: ([a, b]) => concat(a, b),
  select: ([condition, a, b]) => select(condition, a, b),
};

export function apply(application: Pick<Application, "op" | "bits" | "from" | "to">, args: readonly Term[]): Term {
  const { op, bits, from, to } = application;
  if (op in integerMeanings) return integerMeanings[op as keyof typeof integerMeanings](args, bits);
  if (op === "fne") return not(apply({ op: "feq", bits, from, to }, args));
  if (op === "fneg" && from?.startsWith("ieee")) return xor(args[0], constant(bits, 1n << BigInt(bits - 1)));
  const commutes = op === "fadd" || op === "fmul" || op === "feq";
  return operation(op as FloatOperator, bits, commutes ? args.toSorted(byAge) : args, { from, to });
}

/** Asks `leaf` for whatever is neither a constant nor an application. */
export function applyTo(expression: Expression, leaf: (expression: Expression) => Term): Term {
  if (expression.kind === "constant") return constant(expression.bits, expression.value);
  if (expression.kind !== "apply") return leaf(expression);
  const args = expression.args.map((arg) => applyTo(arg, leaf));
  return apply(expression, args);
}

/** Adds the counts of the halves, in no more bits than they need. */
function popcount(term: Term): Term {
  if (term.bits === 1) return term;
  const half = term.bits >> 1;
  const [low, high] = [slice(term, 0, half), slice(term, half, term.bits - half)].map(popcount);
  return add(zext(low, high.bits + 1), zext(high, high.bits + 1));
}

/** A count has any width, and a large one shifts everything out. */
function shift(op: "shl" | "shr" | "shru", term: Term, count: Term): Term {
  const { bits } = term;
  if (!isConstant(count)) {
    const narrowed = select(isBelow(count, 2n ** BigInt(bits)), zext(count, bits), constant(bits, bits));
    return operation(op, bits, [term, narrowed]);
  }
  const places = Math.min(Number(count.value), op === "shr" ? bits - 1 : bits);
  if (places === bits) return constant(bits, 0);
  if (op === "shl") return times(term, 1n << BigInt(places));
  return (op === "shr" ? sext : zext)(slice(term, places, bits - places), bits);
}

/** What is left of a count after whole turns, at the width of what turns. */
function turnOf(count: Term, bits: number): Term {
  const places = Math.log2(bits);
  if (places > 0 && Number.isInteger(places)) return zext(zext(count, places), bits);
  const wide = Math.max(count.bits, Math.floor(places) + 1);
  return zext(operation("remu", wide, [zext(count, wide), constant(wide, bits)]), bits);
}

/** By no more than the width. */
function rotateRight(term: Term, count: Term): Term {
  const { bits } = term;
  if (isConstant(count)) return slice(concat(term, term), Number(count.value), bits);
  return or(shift("shru", term, count), shift("shl", term, sub(constant(bits, bits), count)));
}
