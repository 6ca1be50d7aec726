import type { Phrase } from "../source/phrase.ts";
import { Tokens } from "./tokens.ts";
import type { Block, Sentence, Term } from "./tree.ts";

/** Loosest first. Unlike C's, comparisons bind less tightly than `&` and `|`. */
const levels = [
  "or",
  "and",
  "== != < <= > >= <u <=u >u >=u ==f !=f <f <=f",
  "++",
  "|",
  "^",
  "&",
  "<< >> >>>",
  "+ - +f -f",
  "* / % /u %u *f /f",
].map((level) => level.split(" "));

const precedence = new Map(levels.flatMap((operators, level) => operators.map((it) => [it, level] as const)));
const comparisonLevel = 2;

export function parseTerm(source: Phrase): Term {
  const tokens = new Tokens(source);
  const parsed = term(tokens);
  return tokens.indent === -1 ? parsed : tokens.refuse("an operator");
}

export function parseBlock(source: Phrase): Block {
  const tokens = new Tokens(source);
  const parsed = tokens.indent === -1 ? [] : lines(tokens);
  return tokens.indent === -1 ? parsed : tokens.refuse("a line that is indented like the one before");
}

/** Lines for as long as they are indented alike. */
function lines(tokens: Tokens): Block {
  const indent = tokens.indent ?? 0;
  const block: Sentence[] = [];
  while (tokens.indent === indent) block.push(...line(tokens, indent));
  return block;
}

function line(tokens: Tokens, indent: number): Block {
  const sentences = [sentence(tokens, indent)];
  while (tokens.accept(";")) sentences.push(sentence(tokens, indent));
  return tokens.indent !== null || tokens.peek() === "else" ? sentences : tokens.refuse("';' or a new line");
}

/** The rest of the line, or the lines below that are indented further. */
function body(tokens: Tokens, indent: number): Block {
  if (tokens.indent === null) return line(tokens, indent);
  return tokens.indent > indent ? lines(tokens) : tokens.refuse("an indented line");
}

function sentence(tokens: Tokens, indent: number): Sentence {
  const keyword = tokens.peek();
  const after = <Result>(read: (tokens: Tokens) => Result, ...marks: string[]): Result => {
    const result = read(tokens);
    tokens.expect(...marks);
    return result;
  };
  const name = (): Phrase => tokens.next() && tokens.name();
  switch (keyword) {
    case "let":
    case "var":
      return { kind: keyword, at: after(name, "="), value: term(tokens) };
    case "if": {
      const [at, condition] = [tokens.next(), after(term, ":", "then")];
      return { kind: "if", at, condition, body: body(tokens, indent), otherwise: otherwise(tokens, indent) };
    }
    case "while":
      return { kind: "while", at: tokens.next(), condition: after(term, ":"), body: body(tokens, indent) };
    case "for": {
      const [at, first, last] = [after(name, "in"), after(term, ".."), after(term, ":")];
      return { kind: "for", at, first, last, body: body(tokens, indent) };
    }
    case "trap":
      return { kind: "trap", at: name(), code: tokens.accept("(") && after(term, ")") };
    case "spend":
      return { kind: "spend", at: tokens.next(), cycles: term(tokens) };
    default: {
      const place = term(tokens);
      if (place.kind === "name" && place.args && tokens.peek() !== ":=")
        return { ...place, kind: "call", args: place.args };
      return { kind: "assign", at: tokens.expect(":="), place, value: term(tokens) };
    }
  }
}

function otherwise(tokens: Tokens, indent: number): Block {
  if (tokens.peek() !== "else" || (tokens.indent ?? indent) !== indent) return [];
  tokens.next();
  tokens.accept(":");
  return body(tokens, indent);
}

function term(tokens: Tokens, least = 0): Term {
  let left = unary(tokens);
  for (;;) {
    const level = tokens.indent === null ? precedence.get(tokens.peek()) : undefined;
    if (level === undefined || level < least) return left;
    left = { kind: "binary", left, at: tokens.next(), right: term(tokens, level + 1) };
  }
}

function unary(tokens: Tokens): Term {
  if (tokens.peek() === "not") return { kind: "unary", at: tokens.next(), operand: term(tokens, comparisonLevel) };
  if (["-", "~"].includes(tokens.peek())) return { kind: "unary", at: tokens.next(), operand: unary(tokens) };
  let whole = primary(tokens);
  for (let at = tokens.accept("["); at; at = tokens.accept("[")) {
    whole = { kind: "slice", at, whole, high: term(tokens), low: tokens.accept(":") && term(tokens) };
    tokens.expect("]");
  }
  return whole;
}

function primary(tokens: Tokens): Term {
  if (/^(\d+|0x[\da-f]+|0b[01]+|0o[0-7]+)$/i.test(tokens.peek())) {
    const at = tokens.next();
    return { kind: "number", at, value: BigInt(at.text) };
  }
  if (tokens.peek() === "(") {
    tokens.next();
    const inner = term(tokens);
    tokens.expect(")");
    return inner;
  }
  if (!/^[a-z_]/i.test(tokens.peek())) tokens.refuse("a value");
  return { kind: "name", at: tokens.next(), args: tokens.accept("(") && argumentList(tokens) };
}

function argumentList(tokens: Tokens): Term[] {
  const args: Term[] = [];
  if (tokens.accept(")")) return args;
  do args.push(term(tokens));
  while (tokens.accept(","));
  tokens.expect(")");
  return args;
}
