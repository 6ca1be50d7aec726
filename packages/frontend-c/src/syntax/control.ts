/** Reads `if`, the loops and `switch`. */
import type { Token } from "../preprocess/token.ts";
import { convert, promoted, truth } from "../semantics/conversions.ts";
import { checkJump, type FunctionState, type OpenSwitch } from "../semantics/function-state.ts";
import { constant, integerValue } from "../semantics/nodes.ts";
import { checkEnumerators } from "../semantics/suspicions.ts";
import { describe } from "../types/describe.ts";
import { fullWidth } from "../types/promotions.ts";
import type { IntegerType } from "../types/types.ts";
import { parseDeclaration } from "./declarations.ts";
import { parseExpression, parseInteger } from "./expressions.ts";
import type { Parser } from "./parser.ts";
import { atDeclaration, inScope, parseStatement } from "./statements.ts";
import type { Expression, If, Loop, Statement, Switch } from "./tree.ts";

/** A chain of `else if`s is one statement with many arms. */
export function parseIf(parser: Parser, _: FunctionState, position: Token): If {
  const arms: If["arms"][number][] = [];
  for (;;) {
    const test = parseTestInParentheses(parser);
    if (parser.at(";") && parser.peek().text !== "else")
      parser.report.warn("empty-body", "this 'if' has an empty body", parser.token);
    arms.push({ test, body: parseStatement(parser) });
    if (!parser.accept("else")) return { kind: "if", position, arms, otherwise: null };
    if (!parser.accept("if")) return { kind: "if", position, arms, otherwise: parseStatement(parser) };
  }
}

function parseTestInParentheses(parser: Parser): Expression {
  return parser.parenthesised(parseTest) ?? constant(parser.types.int, 0, parser.token);
}

function parseTest(parser: Parser): Expression {
  const opensParenthesis = parser.at("(");
  const test = parseExpression(parser);
  if (test.kind === "assign" && !test.old && !(opensParenthesis && parser.previous.text === ")")) {
    parser.report.warn("parentheses", "this assignment is used as a condition; was '==' meant?", test.position);
  }
  return truth(parser, test);
}

function parseLoopBody(parser: Parser, fn: FunctionState, position: Token): Pick<Loop, "body" | "next" | "exit"> {
  const { breakLabel, continueLabel } = fn;
  const [next, exit] = [fn.newLabel(position), fn.newLabel(position)];
  [fn.continueLabel, fn.breakLabel] = [next, exit];
  try {
    return { body: parseStatement(parser), next, exit };
  } finally {
    [fn.continueLabel, fn.breakLabel] = [continueLabel, breakLabel];
  }
}

export function parseWhile(parser: Parser, fn: FunctionState, position: Token): Loop {
  const test = parseTestInParentheses(parser);
  const { body, next, exit } = parseLoopBody(parser, fn, position);
  return { kind: "loop", position, test, testsFirst: true, step: null, body, next, exit };
}

export function parseDo(parser: Parser, fn: FunctionState, position: Token): Loop {
  const { body, next, exit } = parseLoopBody(parser, fn, position);
  parser.expect("while");
  const test = parseTestInParentheses(parser);
  parser.semicolon();
  return { kind: "loop", position, test, testsFirst: false, step: null, body, next, exit };
}

export function parseFor(parser: Parser, fn: FunctionState, position: Token): Statement {
  return inScope(parser, (body) => {
    parser.expect("(");
    if (atDeclaration(parser)) parseDeclaration(parser, body);
    else {
      if (!parser.at(";")) body.push({ kind: "expression", position, value: parseExpression(parser) });
      parser.expect(";");
    }
    const test = parser.at(";") ? null : parseTest(parser);
    parser.expect(";");
    const step = parser.at(")") ? null : parseExpression(parser);
    parser.expect(")");
    body.push({ kind: "loop", position, test, testsFirst: true, step, ...parseLoopBody(parser, fn, position) });
  });
}

export function parseSwitch(parser: Parser, fn: FunctionState, position: Token): Switch {
  const { report } = parser;
  const given = parser.parenthesised(parseExpression) ?? constant(parser.types.int, 0, position);
  if (given.type.kind !== "integer")
    report.abandon(`a switch needs an integer, not ${describe(given.type)}`, given.position);
  const type = fullWidth(promoted(parser, given).type as IntegerType);
  const open: OpenSwitch = { type, cases: [], cleanups: fn.cleanups, otherwise: null };
  const exit = fn.newLabel(position);
  const { breakLabel, switch: outer } = fn;
  [fn.breakLabel, fn.switch] = [exit, open];
  const body = parseStatement(parser);
  [fn.breakLabel, fn.switch] = [breakLabel, outer];

  const cases = open.cases.sort((a, b) => Number(a.low > b.low) - Number(a.low < b.low));
  for (const [index, { low, position: place }] of cases.entries()) {
    if (low <= cases[index - 1]?.high)
      report.conflict(`the case ${low} occurs twice`, place, cases[index - 1].position);
  }
  const value = convert(parser, given, type);
  const statement: Switch = { kind: "switch", position, value, cases, otherwise: open.otherwise ?? exit, body, exit };
  checkEnumerators(parser, given.type, statement);
  return statement;
}

/** `case value:`, `case low ... high:` or `default:`. Those that stand together share a label. */
export function parseCaseLabel(parser: Parser, fn: FunctionState, body: Statement[]): void {
  const { report } = parser;
  const position = parser.advance();
  const open = fn.switch ?? report.abandon(`'${position.text}' is not inside a switch`, position);
  const last = body.at(-1);
  const label = last?.kind === "label" ? last.label : fn.newLabel(position);
  if (last?.kind !== "label") body.push({ kind: "label", position, label });
  checkJump(report, open.cleanups, fn.cleanups, position);
  if (position.text === "case") {
    const parseValue = (): bigint => integerValue(constant(open.type, parseInteger(parser), position));
    const low = parseValue();
    const high = parser.accept("...") ? parseValue() : low;
    if (low <= high) open.cases.push({ low, high, label, position });
    else report.warn("nonstandard", "the range is empty", position);
  } else {
    if (open.otherwise) report.conflict("the switch has two defaults", position, open.otherwise.position);
    open.otherwise = label;
  }
  parser.expect(":");
}
