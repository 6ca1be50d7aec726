/**
 * Single bits, as ordered decision diagrams over comparisons. So `not (N or Z)` after a subtraction and `> 0` are one
 * term, however a description spells them.
 */
import { extend, extract, not } from "./bits.ts";
import { add, sumIn, times } from "./sums.ts";
import { constant, isConstant, make, precedes, signed, type Term, widest } from "./term.ts";

export function isChoiceOfConstants({ op, bits, args }: Term): boolean {
  return op === "select" && bits > 1 && args[1].op === "constant" && args[2].op === "constant";
}

export function choose(condition: Term, ifSet: Term, ifClear: Term): Term {
  if (condition.op === "constant") return condition.value ? ifSet : ifClear;
  if (ifSet === ifClear) return ifSet;
  if (ifSet.bits > 1) return make("select", ifSet.bits, [condition, ifSet, ifClear]);
  if (isConstant(ifSet, 1) && isConstant(ifClear, 0)) return condition;
  let first = firstTestOf(condition);
  for (const arm of [ifSet, ifClear]) if (precedes(firstTestOf(arm), first)) first = firstTestOf(arm);
  const given = (bit: number): Term =>
    choose(assuming(condition, first, bit), assuming(ifSet, first, bit), assuming(ifClear, first, bit));
  const [set, clear] = [given(1), given(0)];
  if (set === clear) return set;
  return isConstant(set, 1) && isConstant(clear, 0) ? first : make("select", 1, [first, set, clear]);
}

function firstTestOf(term: Term): Term {
  return term.op === "select" ? term.args[0] : term;
}

function assuming(term: Term, test: Term, bit: number): Term {
  if (term === test) return constant(bit, 1);
  return term.op === "select" && term.args[0] === test ? term.args[2 - bit] : term;
}

export function equal(one: Term, other: Term): Term {
  if (one.bits === 1) return choose(one, other, not(other));
  if (one.bits > widest) return make("eq", 1, [one, other]);
  const narrow = narrowed("sext", one, other) ?? narrowed("zext", one, other);
  return narrow ? equal(narrow[0], narrow[1]) : isZero(add(one, other, -1));
}

function isZero(term: Term): Term {
  const { op, bits, args } = term;
  if (op === "constant") return constant(Number(term.value === 0), 1);
  if (isChoiceOfConstants(term)) return choose(args[0], isZero(args[1]), isZero(args[2]));
  if (op === "sext" || op === "zext") return isZero(args[0]);
  if (op === "xor") return equal(args[0], args[1]);
  if (op === "and" && args[1].op === "constant" && (args[1].value & (args[1].value - 1)) === 0) {
    return not(extract(args[0], 31 - Math.clz32(args[1].value), 1));
  }
  const isNegated = signed(sumIn(term).numbers[0], bits) < 0;
  return make("isZero", 1, [isNegated ? times(term, -1) : term]);
}

/** `one < other`. Both orders of two values share one test, which only counts where they are not equal. */
export function less(op: "lt" | "ltu", one: Term, other: Term): Term {
  const { bits } = one;
  if (bits > widest || bits === 1) return make(op, 1, [one, other]);
  if (one.op === "constant" && other.op === "constant") {
    const [a, b] = [one, other].map(({ value }) => (op === "lt" ? signed(value, bits) : value));
    return constant(Number(a < b), 1);
  }
  const narrow = narrowed(op === "lt" ? "sext" : "zext", one, other);
  if (narrow) return less(op, narrow[0], narrow[1]);
  const no = constant(0, 1);
  const isReversed = precedes(other, one);
  const [a, b] = isReversed ? [other, one] : [one, other];
  if (op === "ltu" && !isReversed && isConstant(b, 1)) return isZero(a);
  const isNever = isConstant(b, 0) && (op === "ltu" || ((a.zeros >>> (bits - 1)) & 1) === 1);
  const test = isNever ? no : make(op, 1, [a, b]);
  return choose(equal(a, b), no, isReversed ? not(test) : test);
}

/** The two values without an extension that both have. */
function narrowed(op: "sext" | "zext", one: Term, other: Term): [Term, Term] | null {
  const extended = one.op === op ? one : other;
  if (extended.op !== op) return null;
  const [a, b] = [one, other].map((it) => extract(it, 0, extended.args[0].bits));
  return extend(op, a, one.bits) === one && extend(op, b, one.bits) === other ? [a, b] : null;
}
