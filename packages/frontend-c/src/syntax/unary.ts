/** Reads casts, and the prefix and postfix operators. */

import { simplifyLibraryCall } from "../builtins/library-calls.ts";
import type { Token } from "../preprocess/token.ts";
import { increment } from "../semantics/assignments.ts";
import { checkedCall } from "../semantics/calls.ts";
import { cast } from "../semantics/conversions.ts";
import { defineObject } from "../semantics/define.ts";
import { Entity } from "../semantics/entity.ts";
import { addressOf, dereference, isBitField, member } from "../semantics/lvalues.ts";
import { constant, nameOf, sequence } from "../semantics/nodes.ts";
import { binaryOperator, unaryOperator } from "../semantics/operators.ts";
import { sizeExpression } from "../semantics/sizes.ts";
import { checkSubscript } from "../semantics/suspicions.ts";
import { alignOf, type CType, variableSizeOf } from "../types/types.ts";
import { parseTypeName } from "./declarators.ts";
import { parseAssignment, parseExpression } from "./expressions.ts";
import { parseInitialiser } from "./initialisers.ts";
import type { Parser } from "./parser.ts";
import { parsePrimary } from "./primary.ts";
import type { Expression } from "./tree.ts";

type Prefix = (parser: Parser, operator: Token) => Expression;

const arithmetic: Prefix = (parser, operator) => unaryOperator(parser, operator.text, parseUnary(parser), operator);
const stepping: Prefix = (parser, operator) => increment(parser, operator.text, parseUnary(parser), operator, false);

const prefixes = new Map<string, Prefix>([
  ["+", arithmetic],
  ["-", arithmetic],
  ["~", arithmetic],
  ["!", arithmetic],
  ["++", stepping],
  ["--", stepping],
  ["*", (parser, operator) => dereference(parser, parseUnary(parser), operator)],
  ["&", (parser, operator) => addressOf(parser, parseUnary(parser), operator)],
  ["&&", parseLabelAddress],
  ["sizeof", parseMeasure],
  ["_Alignof", parseMeasure],
  ["__extension__", (parser) => parseUnary(parser)],
]);

export function parseUnary(parser: Parser): Expression {
  const { token } = parser;
  const prefix = token.kind === "identifier" ? undefined : prefixes.get(token.text);
  parser.descend();
  let result: Expression;
  if (prefix) result = prefix(parser, parser.advance());
  else if (atTypeInParentheses(parser)) {
    const { type, sizes } = parseTypeInParentheses(parser);
    result = sequence(
      sizes,
      parser.at("{") ? parseCompoundLiteral(parser, type) : cast(parser, parseUnary(parser), type, token),
    );
  } else result = parsePostfix(parser, parsePrimary(parser));
  parser.ascend();
  return result;
}

function atTypeInParentheses(parser: Parser): boolean {
  return parser.at("(") && parser.startsType(parser.peek());
}

/** A type inside an expression, with what must run to fix the sizes of its variable-length arrays. */
export function parseTypeOperand(parser: Parser): { type: CType; sizes: Expression[] } {
  const outer = parser.pendingSizes.length;
  const type = parseTypeName(parser);
  return { type, sizes: parser.pendingSizes.splice(outer) };
}

function parseTypeInParentheses(parser: Parser): { type: CType; sizes: Expression[] } {
  parser.advance();
  const operand = parseTypeOperand(parser);
  parser.expect(")");
  return operand;
}

function parseCompoundLiteral(parser: Parser, type: CType): Expression {
  const position = parser.token;
  const entity = new Entity("", type, position, parser.function ? "automatic" : "static");
  parseInitialiser(parser, entity);
  defineObject(parser, entity);
  if (parser.function) return parsePostfix(parser, { kind: "compound-literal", type: entity.type, position, entity });
  parser.statics.push(entity);
  return parsePostfix(parser, nameOf(entity, position));
}

/** `sizeof` or `_Alignof`. */
function parseMeasure(parser: Parser, operator: Token): Expression {
  const { report, types } = parser;
  const written = atTypeInParentheses(parser) ? parseTypeInParentheses(parser) : null;
  const operand = !written ? parseUnary(parser) : parser.at("{") ? parseCompoundLiteral(parser, written.type) : null;
  const type = operand?.type ?? written?.type ?? types.int;
  if (operand && isBitField(operand)) report.abandon("a bit-field has no size or alignment of its own", operator);
  const size = sizeExpression(parser, type, operator);
  if (operator.text === "_Alignof") {
    const own = operand?.kind === "name" ? operand.entity.align : operand?.kind === "member" ? operand.field.align : 0;
    return constant(types.size, own || alignOf(type), operator);
  }
  if (operand?.kind === "name" && operand.entity.wasArray) {
    report.warn(
      "sizeof-array-argument",
      `'${operand.entity.name}' is a parameter, so this is the size of a pointer`,
      operator,
    );
  }
  return variableSizeOf(type) ? sequence(operand ? [operand] : (written?.sizes ?? []), size) : size;
}

function parseLabelAddress(parser: Parser, operator: Token): Expression {
  const name = parser.identifier("a label");
  const fn = parser.function ?? parser.report.abandon("there are no labels outside a function", operator);
  const label = fn.labelNamed(name.text, name);
  const address = fn.addresses.get(label) ?? fn.addresses.size + 1;
  fn.addresses.set(label, address);
  label.isUsed = true;
  return constant(parser.types.voidPointer, address, operator);
}

function parsePostfix(parser: Parser, primary: Expression): Expression {
  let operand = primary;
  for (let levels = 0; ; levels++) {
    const result = parser.token.kind === "punctuator" ? parseSuffix(parser, operand) : null;
    if (!result) {
      parser.ascend(levels);
      return operand;
    }
    parser.descend();
    operand = result;
  }
}

function parseSuffix(parser: Parser, operand: Expression): Expression | null {
  const { token } = parser;
  switch (token.text) {
    case "[":
      return parseSubscript(parser, operand);
    case "(":
      return simplifyLibraryCall(parser, checkedCall(parser, operand, parseArguments(parser), operand.position), false);
    case ".":
    case "->": {
      const whole = parser.advance().text === "." ? operand : dereference(parser, operand, token);
      return member(parser, whole, parser.identifier("a member's name").text, parser.previous);
    }
    case "++":
    case "--":
      return increment(parser, token.text, operand, parser.advance(), true);
    default:
      return null;
  }
}

export function parseSubscript(parser: Parser, array: Expression): Expression {
  const bracket = parser.advance();
  const index = parseExpression(parser);
  parser.expect("]");
  checkSubscript(parser, array, index, bracket);
  return dereference(parser, binaryOperator(parser, "+", array, index, bracket), bracket);
}

export function parseArguments(parser: Parser): Expression[] {
  const given: Expression[] = [];
  parser.expect("(");
  if (!parser.at(")"))
    do given.push(parseAssignment(parser));
    while (parser.accept(","));
  parser.expect(")");
  return given;
}
