/** Additions, subtractions and multiples, as one ordered sum with a constant. */
import { choose, isChoiceOfConstants } from "./conditions.ts";
import { constant, make, precedes, type Term, wrap } from "./term.ts";

/** A longer sum is one addend of the next, which keeps a long run of additions linear. */
const mostAddends = 5;

export interface Sum {
  readonly args: readonly Term[];
  readonly numbers: readonly number[];
  readonly value: number;
}

export function sumIn(term: Term): Sum {
  if (term.op === "constant" || (term.op === "sum" && term.args.length <= mostAddends)) return term;
  return { args: [term], numbers: [1], value: 0 };
}

/** `one + factor * other` */
export function add(one: Term, other: Term, factor = 1): Term {
  const { bits } = one;
  const [left, right] = [sumIn(one), sumIn(other)];
  const [args, numbers] = [left.args.slice(), left.numbers.slice()];
  for (let from = 0; from < right.args.length; from++) {
    const addend = right.args[from];
    let at = args.indexOf(addend);
    if (at < 0) {
      for (at = 0; at < args.length && precedes(args[at], addend); ) at++;
      args.splice(at, 0, addend);
      numbers.splice(at, 0, 0);
    }
    numbers[at] = wrap(numbers[at] + Math.imul(right.numbers[from], factor), bits);
    if (numbers[at] === 0) for (const list of [args, numbers]) list.splice(at, 1);
  }
  const value = wrap(left.value + Math.imul(right.value, factor), bits);
  if (args.length === 0) return constant(value, bits);
  if (args.length === 1 && numbers[0] === 1 && value === 0) return args[0];
  if (args.length === 1 && isChoiceOfConstants(args[0])) {
    const [condition, ...arms] = args[0].args;
    const [ifSet, ifClear] = arms.map((arm) => constant(Math.imul(arm.value, numbers[0]) + value, bits));
    return choose(condition, ifSet, ifClear);
  }
  return make("sum", bits, args, value, numbers);
}

export function times(term: Term, factor: number): Term {
  return factor === 1 ? term : add(constant(0, term.bits), term, factor);
}

export function plus(term: Term, offset: number): Term {
  return offset === 0 ? term : add(term, constant(offset, term.bits));
}

/** How far `one` lies above `other`, unsigned, if that is a constant. */
export function distance(one: Term, other: Term): number | null {
  const [left, right] = [sumIn(one), sumIn(other)];
  if (left.args.length !== right.args.length) return null;
  const isParallel = left.args.every((arg, at) => arg === right.args[at] && left.numbers[at] === right.numbers[at]);
  return isParallel ? wrap(left.value - right.value, one.bits) : null;
}
