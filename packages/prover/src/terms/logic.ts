/** Bitwise operations, which on one bit are the connectives, and comparisons and choices. */
import { slice } from "./bits.ts";
import { sub } from "./sums.ts";
import { byAge, constant, isAllOnes, isConstant, isZero, operation, type Term } from "./term.ts";

export function truth(holds: boolean): Term {
  return constant(1, holds ? 1n : 0n);
}

export function not(term: Term): Term {
  return term.op === "not" ? term.args[0] : operation("not", term.bits, [term]);
}

function areOpposite(one: Term, other: Term): boolean {
  return (one.op === "not" && one.args[0] === other) || (other.op === "not" && other.args[0] === one);
}

/** Whether it is plain from their spelling that two truths cannot both hold. */
export function areExclusive(one: Term, other: Term): boolean {
  if (one.op !== "eq" || other.op !== "eq") return areOpposite(one, other);
  const [[subject, value], [otherSubject, otherValue]] = [one.args, other.args];
  return subject === otherSubject && isConstant(value) && isConstant(otherValue) && value.value !== otherValue.value;
}

export function and(one: Term, other: Term): Term {
  if (isZero(one) || isZero(other) || areExclusive(one, other)) return constant(one.bits, 0);
  if (isAllOnes(one) || one === other) return other;
  return isAllOnes(other) ? one : operation("and", one.bits, [one, other].sort(byAge));
}

export function or(one: Term, other: Term): Term {
  if (isAllOnes(one) || isAllOnes(other) || areOpposite(one, other)) return constant(one.bits, -1);
  if (isZero(one) || one === other) return other;
  return isZero(other) ? one : operation("or", one.bits, [one, other].sort(byAge));
}

export function xor(one: Term, other: Term): Term {
  if (one === other) return constant(one.bits, 0);
  if (isConstant(one) && !isConstant(other)) return xor(other, one);
  if (isAllOnes(other)) return not(one);
  return isZero(other) ? one : operation("xor", one.bits, [one, other].sort(byAge));
}

export function all(truths: readonly Term[]): Term {
  return truths.reduce(and, truth(true));
}

export function any(truths: readonly Term[]): Term {
  return truths.reduce(or, truth(false));
}

export function implies(premise: Term, conclusion: Term): Term {
  return or(not(premise), conclusion);
}

export function select(condition: Term, ifSet: Term, ifClear: Term): Term {
  if (isConstant(condition)) return isZero(condition) ? ifClear : ifSet;
  if (condition.op === "not") return select(condition.args[0], ifClear, ifSet);
  const decided = (term: Term, side: number): Term =>
    term.op === "select" && term.args[0] === condition ? term.args[side] : term;
  const [set, clear] = [decided(ifSet, 1), decided(ifClear, 2)];
  if (set === clear) return set;
  if (set.bits === 1 && isConstant(set) && isConstant(clear)) return isZero(set) ? not(condition) : condition;
  return operation("select", set.bits, [condition, set, clear]);
}

/** The value of the first case that holds. The last is taken to hold if no other does. */
export function firstOf(cases: readonly (readonly [when: Term, value: Term])[]): Term {
  const [, last] = cases[cases.length - 1];
  return cases.reduceRight((rest, [when, value]) => select(when, value, rest), last);
}

/** A constant stands second. */
export function eq(one: Term, other: Term): Term {
  if (one === other) return truth(true);
  if (one.op === "select" && other.op === "select" && one.args[0] === other.args[0]) {
    return select(one.args[0], eq(one.args[1], other.args[1]), eq(one.args[2], other.args[2]));
  }
  if (one.bits === 1) return not(xor(one, other));
  if (isConstant(one)) return isConstant(other) ? truth(one.value === other.value) : eq(other, one);
  const difference = one.op === "sum" || other.op === "sum" ? sub(one, other) : null;
  if (difference && isConstant(difference)) return truth(isZero(difference));
  if (
    one.op === "concat" &&
    (isConstant(other) || (other.op === "concat" && other.args[0].bits === one.args[0].bits))
  ) {
    const [high, low] = one.args;
    return and(eq(high, slice(other, low.bits, high.bits)), eq(low, slice(other, 0, low.bits)));
  }
  if (one.op === "select" && isConstant(other) && one.args.slice(1).some(isConstant)) {
    return select(one.args[0], eq(one.args[1], other), eq(one.args[2], other));
  }
  return operation("eq", 1, isConstant(other) ? [one, other] : [one, other].sort(byAge));
}

export function ne(one: Term, other: Term): Term {
  return not(eq(one, other));
}

export function is(term: Term, value: bigint | number): Term {
  return eq(term, constant(term.bits, value));
}

export function lt(one: Term, other: Term): Term {
  if (isZero(other)) return slice(one, one.bits - 1, 1);
  return one === other ? truth(false) : operation("lt", 1, [one, other]);
}

export function ltu(one: Term, other: Term): Term {
  return one === other || isZero(other) ? truth(false) : operation("ltu", 1, [one, other]);
}

/** As an unsigned number. */
export function isBelow(term: Term, limit: bigint | number): Term {
  return BigInt(limit) >> BigInt(term.bits) > 0n ? truth(true) : ltu(term, constant(term.bits, limit));
}
