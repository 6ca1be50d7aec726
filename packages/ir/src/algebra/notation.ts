/**
 * The notation of algebraic rules: `PATTERN => RESULT`, then optionally `if` and guards, which must all hold.
 *
 * - `(op a b)` is an operation; `op!` has `noOverflow`. In a pattern, `a:(op …)` also names it.
 * - `c`, `d` and `e` stand for integer constants, `r` for the whole pattern, and other letters for any value.
 * - A number, `min` or `max` is a constant of the type that its place needs.
 * - `op.x` gives a result of x's type, and `op.16` one of 16 bits. In a result, a conversion to the same type is
 *   nothing, and one to a narrower type truncates.
 * - `(bits x)` is x's width and `(log2 c)` the place of c's highest one.
 * - A guard is a comparison of constants, or a predicate that value numbering defines.
 */

import { type Opcode, operations } from "../core/operations.ts";
import { ownSpelling } from "../core/spelling.ts";

export interface Term {
  readonly kind: "value" | "constant" | "number" | "word" | "operation";
  /** A letter, a numeral, a word or an operation's name. */
  readonly name: string;
  readonly args: readonly Term[];
  /** Where a match keeps the value: a letter's place in the alphabet, or -1. */
  readonly binding: number;
  /** What follows the dot, or the empty string. */
  readonly typedAs: string;
  readonly noOverflow: boolean;
}

export interface Rule {
  readonly text: string;
  readonly pattern: Term;
  readonly result: Term;
  readonly guards: readonly Term[];
}

export function bindingOf(letter: string): number {
  return letter.charCodeAt(0) - "a".charCodeAt(0);
}

export function parseRule(text: string): Rule {
  const tokens = (text.match(/(?:[a-z]:)?\(|\)|[^\s()]+/g) ?? []).reverse();
  const pattern = parseTerm(tokens);
  if (tokens.pop() !== "=>") throw new Error(`rule without '=>': ${text}`);
  const result = parseTerm(tokens);
  if (tokens.length > 0 && tokens.pop() !== "if") throw new Error(`guards without 'if': ${text}`);
  const guards: Term[] = [];
  while (tokens.length > 0) guards.push(parseTerm(tokens));
  return { text, pattern, result, guards };
}

function parseTerm(tokens: string[]): Term {
  const token = tokens.pop();
  if (token === undefined) throw new Error("rule ends inside a term");
  if (!token.endsWith("(")) {
    const binding = /^[a-z]$/.test(token) ? bindingOf(token) : -1;
    const letterKind = "cde".includes(token) ? "constant" : "value";
    const kind = binding >= 0 ? letterKind : /^-?\d/.test(token) ? "number" : "word";
    return { kind, name: token, args: [], binding, typedAs: "", noOverflow: false };
  }
  const [head, typedAs = ""] = (tokens.pop() ?? "").split(".");
  const args: Term[] = [];
  while (tokens.at(-1) !== ")") args.push(parseTerm(tokens));
  tokens.pop();
  const binding = token === "(" ? -1 : bindingOf(token);
  return {
    kind: "operation",
    name: ownSpelling(head.replace("!", "")),
    args,
    binding,
    typedAs,
    noOverflow: head.endsWith("!"),
  };
}

/** The pattern in each order that commutative operations allow. Constants only ever stand on the right. */
export function commutations(pattern: Term): Term[] {
  if (pattern.kind !== "operation") return [pattern];
  const [lefts, rights] = pattern.args.map(commutations);
  if (!rights) return lefts.map((only) => ({ ...pattern, args: [only] }));
  const [left, right] = pattern.args;
  const isSymmetric = left.kind === "value" && right.name === left.name;
  const swaps = operations[pattern.name as Opcode].commutes && !isSymmetric && /value|operation/.test(right.kind);
  const pairs = lefts.flatMap((one) => rights.map((other) => [one, other]));
  return [...pairs, ...(swaps ? pairs.map((pair) => pair.toReversed()) : [])].map((args) => ({ ...pattern, args }));
}
