/** Reads expressions, and folds what is constant. */
import { type Expression, type Operator, type Place, precedence, type Reference } from "../procedure.ts";
import type { Entry } from "./entry.ts";
import type { Scope } from "./scope.ts";
import { Tokens } from "./tokens.ts";

export const largest = 0xffffffff;

export function readExpression(entry: Entry, scope: Scope): Expression {
  const tokens = new Tokens(entry);
  const result = expression(tokens, scope);
  tokens.accept("\n");
  tokens.expect("");
  return result;
}

export function readNumber(entry: Entry, scope: Scope, least = 0, most = largest): number {
  const { value } = entry;
  const found = typeof value === "number" ? { value } : readExpression(entry, scope);
  if (!("value" in found)) return entry.fail("this must be a constant");
  if (found.value < least || found.value > most)
    entry.fail(`this must be from ${least} to ${most}, but is ${found.value}`);
  return found.value;
}

export function expression(tokens: Tokens, scope: Scope, level = 0): Expression {
  if (level === precedence.length) return tokens.nested(() => operand(tokens, scope));
  let left = expression(tokens, scope, level + 1);
  while (precedence[level].some((operator) => operator === tokens.peek())) {
    const operator = tokens.next() as Operator;
    tokens.accept("\n");
    const right = expression(tokens, scope, level + 1);
    if ("/%".includes(operator) && right.kind === "number" && right.value === 0) tokens.fail("this divides by zero");
    left =
      left.kind === "number" && right.kind === "number"
        ? { kind: "number", value: Number(folds[operator](left.value, right.value)) >>> 0 }
        : { kind: "binary", operator, left, right };
  }
  return left;
}

function operand(tokens: Tokens, scope: Scope): Expression {
  const word = tokens.next();
  if (word === "!") {
    const inner = expression(tokens, scope, precedence.length);
    return inner.kind === "number" ? { kind: "number", value: Number(!inner.value) } : { kind: "not", operand: inner };
  }
  if (word === "(") {
    const inner = expression(tokens, scope);
    tokens.expect(")");
    return inner;
  }
  if (/^'.'$/.test(word)) return { kind: "number", value: word.charCodeAt(1) };
  if (/^\d/.test(word)) {
    const value = Number(word);
    return value <= largest ? { kind: "number", value } : tokens.expected("a number of up to 32 bits");
  }
  if (!/^\w/.test(word)) return tokens.expected("a value");
  const meaning = scope.find(word) ?? scope.unknown(word, tokens);
  if ("number" in meaning && meaning.kind !== "signal") return { kind: "number", value: meaning.number };
  if ("place" in meaning) return reference(tokens, scope, meaning.place);
  if (meaning.kind === "field") return reference(tokens, scope, { space: "fields", ...meaning.field });
  if (meaning.kind === "timer") return reference(tokens, scope, { space: "timers", name: word, bits: 1, count: null });
  return tokens.fail(`'${word}' is a ${meaning.kind}, and has no value`);
}

export function reference(tokens: Tokens, scope: Scope, place: Place): Reference {
  if (place.count === null) return { kind: "place", place, index: null };
  tokens.expect("[");
  const index = expression(tokens, scope);
  tokens.expect("]");
  return { kind: "place", place, index };
}

const folds: Readonly<Record<Operator, (a: number, b: number) => number | boolean>> = {
  "||": (a, b) => a !== 0 || b !== 0,
  "&&": (a, b) => a !== 0 && b !== 0,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "&": (a, b) => a & b,
  "<<": (a, b) => (b < 32 ? a << b : 0),
  ">>": (a, b) => (b < 32 ? a >>> b : 0),
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": Math.imul,
  "/": (a, b) => Math.floor(a / b),
  "%": (a, b) => a % b,
};
