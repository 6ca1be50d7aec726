/** Slices, joins, extensions and bitwise operators. */
import { choose, isChoiceOfConstants } from "./conditions.ts";
import { partOfLoad } from "./memory.ts";
import { add } from "./sums.ts";
import { constant, make, maskOf, precedes, signed, type Term, widest, wrap } from "./term.ts";

/** Slices are not pushed into larger terms, whose shared parts would be visited again and again. */
const largestSliced = 24;
const narrowestArithmetic = 8;

export function extract(term: Term, low: number, bits: number): Term {
  if (bits === term.bits) return term;
  const [a, b] = term.args;
  const top = low + bits;
  if (term.op === "constant") return constant(term.value >>> low, bits);
  if (term.bits <= widest && wrap(~term.zeros >>> low, bits) === 0) return constant(0, bits);
  if (isChoiceOfConstants(term)) return choose(a, extract(b, low, bits), extract(term.args[2], low, bits));
  switch (term.op) {
    case "extract":
      return extract(a, term.value + low, bits);
    case "concat":
      if (top <= b.bits) return extract(b, low, bits);
      if (low >= b.bits) return extract(a, low - b.bits, bits);
      return concat(extract(a, 0, top - b.bits), extract(b, low, b.bits - low));
    case "sext":
    case "zext":
      if (top <= a.bits) return extract(a, low, bits);
      if (low < a.bits) return extend(term.op, extract(a, low, a.bits - low), bits);
      break;
    case "shr":
    case "shru":
      if (b.op === "constant" && b.value + top <= a.bits) return extract(a, b.value + low, bits);
      break;
    case "load":
      return partOfLoad(term, low, bits);
  }
  return (term.size <= largestSliced && distributed(term, low, bits)) || make("extract", bits, [term], low);
}

/** Each bit of a bitwise result, and the low bits of a sum, depend on no higher ones. */
function distributed(term: Term, low: number, bits: number): Term | null {
  const { op, args } = term;
  const isMasked = args[1]?.op === "constant";
  if ((op === "and" || op === "or" || op === "xor") && (isMasked || (low === 0 && bits > 1))) {
    return bitwise(op, extract(args[0], low, bits), extract(args[1], low, bits));
  }
  if (op !== "sum" || low > 0 || bits < narrowestArithmetic) return null;
  return args.reduce((sum, arg, at) => add(sum, extract(arg, 0, bits), term.numbers[at]), constant(term.value, bits));
}

export function concat(high: Term, low: Term): Term {
  const bits = high.bits + low.bits;
  if (bits <= widest && high.op === "constant") {
    if (low.op === "constant") return constant((high.value << low.bits) | low.value, bits);
    if (high.value === 0) return extend("zext", low, bits);
  }
  if (high.op === "extract" && high.value >= low.bits) {
    const [whole] = high.args;
    if (extract(whole, high.value - low.bits, low.bits) === low) return extract(whole, high.value - low.bits, bits);
  }
  return make("concat", bits, [high, low]);
}

export function extend(op: "sext" | "zext", term: Term, bits: number): Term {
  if (bits === term.bits) return term;
  if (term.op === "constant") return constant(op === "sext" ? signed(term.value, term.bits) : term.value, bits);
  if (term.op === op || term.op === "zext") return extend(term.op, term.args[0], bits);
  if (bits > widest) return make(op, bits, [term]);
  if (term.bits === 1) return choose(term, constant(op === "sext" ? -1 : 1, bits), constant(0, bits));
  const [a, b, c] = term.args;
  if (isChoiceOfConstants(term)) return choose(a, extend(op, b, bits), extend(op, c, bits));
  if (op === "sext" && (term.zeros >>> (term.bits - 1)) & 1) return extend("zext", term, bits);
  const isAllOfIt =
    term.op === "extract" && term.value === 0 && a.bits === bits && wrap(~a.zeros, bits) >>> term.bits === 0;
  return op === "zext" && isAllOfIt ? a : make(op, bits, [term]);
}

export function not(term: Term): Term {
  return bitwise("xor", term, constant(-1, term.bits));
}

export function bitwise(op: "and" | "or" | "xor", one: Term, other: Term): Term {
  const { bits } = one;
  if (bits === 1) {
    const [yes, no] = [constant(1, 1), constant(0, 1)];
    if (op === "xor") return choose(one, choose(other, no, yes), other);
    return op === "and" ? choose(one, other, no) : choose(one, yes, other);
  }
  if (one === other) return op === "xor" ? constant(0, bits) : one;
  const [a, b] = precedes(other, one) ? [other, one] : [one, other];
  return b.op === "constant" ? withConstant(op, a, b.value) : make(op, bits, [a, b]);
}

const operations = {
  and: (a: number, b: number): number => a & b,
  or: (a: number, b: number): number => a | b,
  xor: (a: number, b: number): number => a ^ b,
};

function withConstant(op: "and" | "or" | "xor", term: Term, value: number): Term {
  const { bits, args } = term;
  const fold = (other: Term): number => wrap(operations[op](other.value, value), bits);
  if (term.op === "constant") return constant(fold(term), bits);
  if (isChoiceOfConstants(term)) return choose(args[0], constant(fold(args[1]), bits), constant(fold(args[2]), bits));
  if (term.op === op && args[1].op === "constant") return withConstant(op, args[0], fold(args[1]));
  if (op !== "and") return value === 0 ? term : make(op, bits, [term, constant(value, bits)]);
  if (wrap(~value & ~term.zeros, bits) === 0) return term;
  if (wrap(value & ~term.zeros, bits) === 0) return constant(0, bits);
  for (const kept of [8, 16]) if (value === maskOf(kept)) return extend("zext", extract(term, 0, kept), bits);
  return make(op, bits, [term, constant(value, bits)]);
}
