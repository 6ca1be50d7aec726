/** Reads expressions, from the comma operator down to the binary operators. */
import { staticInteger } from "../constants/evaluate.ts";
import { precedence } from "../preprocess/precedence.ts";
import type { Token } from "../preprocess/token.ts";
import { assignment, compoundAssignment } from "../semantics/assignments.ts";
import { conditional } from "../semantics/conditional.ts";
import { decayed } from "../semantics/lvalues.ts";
import { sequence } from "../semantics/nodes.ts";
import { binaryOperator } from "../semantics/operators.ts";
import { checkGrouping } from "../semantics/suspicions.ts";
import type { Parser } from "./parser.ts";
import type { Expression } from "./tree.ts";
import { parseUnary } from "./unary.ts";

const assignmentOperators = new Set("= *= /= %= += -= <<= >>= &= ^= |=".split(" "));

export function parseExpression(parser: Parser): Expression {
  let value = parseAssignment(parser);
  if (!parser.at(",")) return value;
  const effects: Expression[] = [];
  while (parser.accept(",")) {
    effects.push(value);
    value = parseAssignment(parser);
  }
  return sequence(effects, decayed(parser, value));
}

export function parseAssignment(parser: Parser): Expression {
  const target = parseConditional(parser);
  if (parser.token.kind !== "punctuator" || !assignmentOperators.has(parser.token.text)) return target;
  const operator = parser.advance();
  parser.descend();
  const value = parseAssignment(parser);
  parser.ascend();
  if (operator.text === "=") return assignment(parser, target, value, operator);
  return compoundAssignment(parser, operator.text.slice(0, -1), target, value, operator);
}

/** Reads an integer constant expression. */
export function parseInteger(parser: Parser): bigint {
  const start = parser.token;
  return (
    staticInteger(parser, parseConditional(parser)) ?? parser.report.abandon("expected an integer constant", start)
  );
}

function parseConditional(parser: Parser): Expression {
  const test = parseBinary(parser);
  if (!parser.at("?")) return test;
  const operator = parser.advance();
  parser.descend();
  const ifTrue = parser.at(":") ? null : parseExpression(parser);
  parser.expect(":");
  const ifFalse = parseConditional(parser);
  parser.ascend();
  return conditional(parser, test, ifTrue, ifFalse, operator);
}

/** An operand, with the operator that made it unless that stands in parentheses. */
interface Operand {
  readonly value: Expression;
  readonly madeBy: string;
}

/** Operator precedence with a stack, so that a long chain needs no recursion. */
function parseBinary(parser: Parser): Expression {
  const first = parseUnary(parser);
  if (!precedence.has(parser.token.text)) return first;
  const waiting: { left: Operand; operator: Token; level: number }[] = [];
  let right: Operand = { value: first, madeBy: "" };
  for (;;) {
    const level = precedence.get(parser.token.text) ?? 0;
    for (let top = waiting.at(-1); top && top.level >= level; top = waiting.at(-1)) {
      const { left, operator } = top;
      waiting.pop();
      checkGrouping(parser, operator.text, left.madeBy, operator);
      checkGrouping(parser, operator.text, right.madeBy, operator);
      right = {
        value: binaryOperator(parser, operator.text, left.value, right.value, operator),
        madeBy: operator.text,
      };
    }
    if (level === 0) return right.value;
    waiting.push({ left: right, operator: parser.advance(), level });
    right = { value: parseUnary(parser), madeBy: "" };
  }
}
