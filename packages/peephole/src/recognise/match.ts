/**
 * Lays an expression of the description over a term, and guesses what its leaves would have to be. A guess may be
 * wrong, since whatever is built from it is run and compared.
 */
import type { Application, Expression } from "@passloom/machine";
import { remembered } from "../remembered.ts";
import { bitwise, extend, extract, not } from "../symbolic/bits.ts";
import { add, sumIn, times } from "../symbolic/sums.ts";
import { constant, isConstant, make, maskOf, signed, type Term, widest } from "../symbolic/term.ts";

type Next = () => void;

/** Takes a term for a leaf, and goes on with `next` if it will do. */
export type Bind = (leaf: Expression, term: Term, next: Next) => void;

/** Calls `next` once for each guess. */
export function match(pattern: Expression, term: Term, bind: Bind, next: Next): void {
  if (pattern.kind === "constant") {
    if (term.op === "constant" && term.value === Number(pattern.value)) next();
  } else if (pattern.bits !== term.bits) {
    if (term.op === "constant" && pattern.bits <= widest)
      match(pattern, constant(term.value, pattern.bits), bind, next);
  } else if (pattern.kind === "memory") {
    if (term.op === "load") match(pattern.address, term.args[0], bind, next);
  } else if (pattern.kind !== "apply") {
    bind(pattern, term, next);
  } else if (pattern.op === "select") {
    for (const arm of pattern.args.slice(1)) match(arm, term, bind, next);
  } else if (pattern.op === "add" || pattern.op === "sub") {
    if (term.bits <= widest) matchSum(pattern, term, bind, next);
  } else {
    const [first, second] = pattern.args;
    for (const [a, b] of argumentsFor(pattern, term)) {
      match(first, a, bind, second ? () => match(second, b, bind, next) : next);
    }
  }
}

const relations = new Set(["eq", "ne", "lt", "le", "gt", "ge", "ltu", "leu", "gtu", "geu"]);

/** The arguments from which an operator might have made the term. */
function argumentsFor({ op, args: [first, second] }: Application, term: Term): readonly (readonly Term[])[] {
  const { bits, args } = term;
  if (bits > widest) return [];
  if (relations.has(op)) return comparedIn(term);
  const isMultiple = term.op === "sum" && args.length === 1 && term.value === 0;
  const fixed = second?.kind === "constant" ? Number(second.value) : null;
  switch (op) {
    case "neg":
      return [[times(term, -1)]];
    case "not":
      return [[not(term)]];
    case "sext":
    case "zext": {
      const inner = extract(term, 0, first.bits);
      return extend(op, inner, bits) === term ? [[inner]] : [];
    }
    case "trunc":
      if (term.op === "constant") return [[term]];
      if (term.op !== "extract") return [];
      return first.kind === "apply" && first.op === "shru" ? [[shiftedDown(args[0], term.value)]] : [args];
    case "mul":
      return isMultiple ? bothWays([args[0], constant(term.numbers[0], bits)]) : term.op === op ? bothWays(args) : [];
    case "shl":
      if (isMultiple) return [[args[0], constant(31 - Math.clz32(term.numbers[0]), bits)]];
      if (term.op === "constant" && fixed !== null)
        return [[constant(term.value >>> fixed, bits), constant(fixed, bits)]];
      break;
    case "and":
      if (term.op === "constant" && fixed !== null) return [[term, constant(fixed, bits)]];
      if (term.op === "zext" && args[0].op === "extract") {
        return bothWays([args[0].args[0], constant(maskOf(args[0].bits), bits)]);
      }
  }
  if (term.op !== op) return [];
  return op === "and" || op === "or" || op === "xor" ? bothWays(args) : [args];
}

function shiftedDown(term: Term, count: number): Term {
  return make("shru", term.bits, [term, constant(count, term.bits)]);
}

function bothWays([a, b]: readonly Term[]): Term[][] {
  return [
    [a, b],
    [b, a],
  ];
}

/** The pairs of values that a condition compares, both ways round. */
const comparedIn = remembered((condition: Term): Term[][] => {
  const tests = new Set([condition]);
  const pairs: Term[][] = [];
  for (const { op, args, value } of tests) {
    const [a] = args;
    if (op === "select") for (const arg of args) tests.add(arg);
    else if (!a || a.bits > widest) continue;
    else if (op === "lt" || op === "ltu") pairs.push([a, args[1]]);
    else if (op === "extract") pairs.push([bitwise("and", a, constant(1 << value, a.bits)), constant(0, a.bits)]);
    else if (op === "isZero") {
      pairs.push([a, constant(0, a.bits)]);
      if (a.op === "sum") pairs.push([times(a, -1), constant(0, a.bits)], [a.args[0], add(a.args[0], a, -1)]);
    }
  }
  return pairs.flatMap(bothWays);
});

interface Addend {
  readonly pattern: Expression;
  readonly sign: number;
}

/** Deals the parts of a sum out to the addends of the pattern, in every order. */
function matchSum(pattern: Application, term: Term, bind: Bind, next: Next): void {
  const addends = addendsIn(pattern);
  const pieces = piecesOf(term);
  if (pieces.length > addends.length) return;
  function deal(at: number, pieces: readonly Term[]): void {
    if (at === addends.length) next();
    for (const [index, piece] of pieces.entries()) {
      if (pieces.indexOf(piece) < index) continue;
      match(addends[at].pattern, times(piece, addends[at].sign), bind, () => deal(at + 1, pieces.toSpliced(index, 1)));
    }
  }
  const doubled = pieces.findIndex((it) => it.op === "sum" && !it.isFixed && signed(it.numbers[0], it.bits) === 2);
  const halves = doubled < 0 ? [] : [pieces.toSpliced(doubled, 1, pieces[doubled].args[0], pieces[doubled].args[0])];
  for (const choice of [pieces, ...halves]) {
    if (choice.length === addends.length) deal(0, choice);
    else if (choice.length === addends.length - 1) deal(0, [...choice, constant(0, term.bits)]);
  }
}

const addendsIn = remembered((pattern: Expression) => addendsOf(pattern, 1));

function addendsOf(pattern: Expression, sign: number): Addend[] {
  if (pattern.kind !== "apply" || (pattern.op !== "add" && pattern.op !== "sub")) return [{ pattern, sign }];
  return [...addendsOf(pattern.args[0], sign), ...addendsOf(pattern.args[1], pattern.op === "add" ? sign : -sign)];
}

/** Each multiple that varies, and then all that is fixed, unless that is 0. */
const piecesOf = remembered((term: Term): Term[] => {
  const { args, numbers } = sumIn(term);
  const varying = args.flatMap((arg, at) => (arg.isFixed ? [] : times(arg, numbers[at])));
  const rest = varying.reduce((sum, piece) => add(sum, piece, -1), term);
  return isConstant(rest, 0) ? varying : [...varying, rest];
});
