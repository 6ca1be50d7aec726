/** Reads a script's expressions, which have C's operators, and the statements that are made of them. */
import { fail, type Position, suggestion } from "@passloom/ir";
import { type Scanner, sectionName, symbolName } from "./scanner.ts";
import type { Assertion, Assignment, Expression } from "./tree.ts";

const levels = ["||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>", "+ -", "* / %"];
const binaryOperator = /\|\||&&|[=!<>]=|<<|>>|[|^&<>+\-*%]|\/(?!DISCARD\/)/y;
const number = /(?:\$(?=[\da-f]+\b)|\d)\w*/iy;

const queries = ["ADDR", "LOADADDR", "SIZEOF", "ALIGNOF", "ORIGIN", "LENGTH", "DEFINED", "CONSTANT"];
/** With the least and most arguments. */
const functions = new Map([
  ["ALIGN", [1, 2]],
  ...["ABSOLUTE", "BLOCK", "NEXT", "LOG2CEIL"].map((name): [string, number[]] => [name, [1, 1]]),
  ...["MAX", "MIN"].map((name): [string, number[]] => [name, [2, 2]]),
]);

/** As in `.bss (NOLOAD) :`, where the parenthesis does not belong to the address. */
export const storageType = /\(\s*(NOLOAD|COPY|INFO|DSECT|OVERLAY|READONLY)\s*\)/y;

/** Bounds the depth of recursion, here and in evaluation. */
const mostTerms = 1000;

export function parseExpression(scanner: Scanner): Expression {
  let terms = 0;

  function conditional(): Expression {
    const test = binary(0);
    if (!scanner.accept("?")) return test;
    const ifTrue = conditional();
    scanner.expect(":");
    return { kind: "apply", op: "?", args: [test, ifTrue, conditional()], position: test.position };
  }

  function binary(lowest: number): Expression {
    for (let left = term(); ; ) {
      const { position } = scanner;
      const op = scanner.peek(binaryOperator)?.[0] ?? "";
      const level = levels.findIndex((it) => it.split(" ").includes(op));
      if (level < lowest) return left;
      scanner.match(binaryOperator);
      left = { kind: "apply", op, args: [left, binary(level + 1)], position };
    }
  }

  function term(): Expression {
    const { position } = scanner;
    if (++terms > mostTerms) fail(`an expression can have at most ${mostTerms} terms`, position);
    const op = scanner.match(/[-+~!]/y)?.[0];
    if (op) return { kind: "apply", op, args: [term()], position };
    if (scanner.peek(/\(/y)) return scanner.parenthesised(conditional);
    const text = scanner.match(number)?.[0];
    if (text)
      return { kind: "number", text, position, value: numberIn(text) ?? fail(`'${text}' is not a number`, position) };
    const name = scanner.name(symbolName, "an expression");
    if (name === "SIZEOF_HEADERS") return { kind: "query", query: "CONSTANT", name, position };
    return scanner.peek(/\(/y) && !scanner.peek(storageType)
      ? call(name, position)
      : { kind: "symbol", name, position };
  }

  function call(op: string, position: Position): Expression {
    if (queries.includes(op)) {
      const name = scanner.parenthesised(() => scanner.name(sectionName, "a name"));
      return { kind: "query", query: op, name, position };
    }
    const known = [...queries, ...functions.keys()];
    const [least, most] =
      functions.get(op) ?? fail(`the function '${op}' is not supported`, position, suggestion(op, known));
    const args = scanner.list(conditional);
    if (args.length < least || args.length > most) fail(`${op} cannot take ${args.length} arguments`, position);
    return { kind: "apply", op, args, position };
  }

  return conditional();
}

const notations: readonly (readonly [RegExp, string])[] = [
  [/^(?:0x|\$)([\da-f]+)$/i, "0x"],
  [/^([\da-f]+)[hx]$/i, "0x"],
  [/^([01]+)b$/i, "0b"],
  [/^([0-7]+)o$/i, "0o"],
  [/^0([0-7]+)$/, "0o"],
  [/^(\d+)d?$/i, ""],
];

function numberIn(text: string): bigint | undefined {
  const scale = { k: 1024n, m: 1024n * 1024n }[text.slice(-1).toLowerCase()];
  for (const [pattern, prefix] of text.length > 70 ? [] : notations) {
    const digits = pattern.exec(scale ? text.slice(0, -1) : text)?.[1];
    if (digits) return BigInt.asUintN(64, BigInt(prefix + digits) * (scale ?? 1n));
  }
  return undefined;
}

const assignmentStart = /(?:[\w.$\u0080-\uffff]+|"[^"]*")\s*(?:[-+*/&|^]|<<|>>)?=(?!=)/y;

/** Reads an assignment or an assertion, if one is next. They may stand anywhere. */
export function acceptStatement(scanner: Scanner): Assignment | Assertion | null {
  const { position } = scanner;
  if (scanner.accept("ASSERT")) {
    return scanner.parenthesised(() => {
      const condition = parseExpression(scanner);
      scanner.expect(",");
      return { kind: "assert", condition, message: scanner.name(symbolName, "a message"), position };
    });
  }
  const wrapper = ["PROVIDE", "PROVIDE_HIDDEN", "HIDDEN"].find((keyword) => scanner.accept(keyword));
  if (wrapper) return scanner.parenthesised(() => parseAssignment(scanner, wrapper !== "HIDDEN"));
  if (!scanner.peek(assignmentStart)) return null;
  const assignment = parseAssignment(scanner, false);
  if (!scanner.accept(",")) scanner.expect(";");
  return assignment;
}

function parseAssignment(scanner: Scanner, provides: boolean): Assignment {
  const { position } = scanner;
  const name = scanner.name(symbolName, "a symbol");
  const [, op] = scanner.match(/([-+*/&|^]|<<|>>)?=/y) ?? scanner.unexpected("'='");
  const right = parseExpression(scanner);
  const value: Expression = op
    ? { kind: "apply", op, args: [{ kind: "symbol", name, position }, right], position }
    : right;
  return { kind: "assign", name, value, provides, position };
}
