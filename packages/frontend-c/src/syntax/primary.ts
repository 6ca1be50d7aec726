/** Reads names, literals, parentheses and `_Generic`. */
import { suggestion } from "@passloom/ir";
import type { Token } from "../preprocess/token.ts";
import { declareImplicitly } from "../semantics/declare.ts";
import { decayed } from "../semantics/lvalues.ts";
import { nameOf } from "../semantics/nodes.ts";
import { stringLiteral, unitsOf } from "../semantics/strings.ts";
import { Abandoned } from "../settings/reporter.ts";
import { areCompatible } from "../types/compatibility.ts";
import { describe } from "../types/describe.ts";
import { cVoid, qualifier, unqualified } from "../types/types.ts";
import { parseBuiltin } from "./builtins.ts";
import { parseAssignment, parseExpression } from "./expressions.ts";
import { refusedKeywords } from "./keywords.ts";
import { parseCharacter, parseNumber, parseString } from "./literals.ts";
import type { Parser } from "./parser.ts";
import { parseBlock } from "./statements.ts";
import type { Expression } from "./tree.ts";
import { parseTypeOperand } from "./unary.ts";

const functionNames = new Set(["__func__", "__FUNCTION__", "__PRETTY_FUNCTION__"]);

export function parsePrimary(parser: Parser): Expression {
  const { token } = parser;
  if (token.kind === "identifier") return parseName(parser);
  if (token.kind === "number") return parseNumber(parser);
  if (token.kind === "character") return parseCharacter(parser);
  if (token.kind === "string") return parseString(parser);
  if (parser.accept("_Generic")) return parseGeneric(parser, token);
  if (refusedKeywords.has(token.text))
    parser.report.abandon(`${refusedKeywords.get(token.text)} are not supported`, token);
  if (!parser.accept("(")) parser.expected("an expression");
  const inner = parser.at("{") ? parseStatementExpression(parser) : parseExpression(parser);
  parser.expect(")");
  return inner;
}

function parseName(parser: Parser): Expression {
  const { names, report, types } = parser;
  const name = parser.advance();
  const meaning = names.find(name.text);
  const builtin =
    name.text.startsWith("__") && parser.at("(") ? parseBuiltin(parser, name, meaning !== undefined) : null;
  if (builtin) return builtin;
  if (meaning?.kind === "constant") return { ...meaning, position: name };
  if (meaning?.kind === "typedef") report.abandon(`expected an expression, but '${name.text}' is a type`, name);
  if (meaning?.kind === "faulty") throw new Abandoned();
  if (!meaning && functionNames.has(name.text)) {
    return stringLiteral(
      { ...types.char, qualifiers: qualifier.const },
      unitsOf(parser.function?.entity.name ?? ""),
      name,
    );
  }
  if (!meaning && !parser.at("(")) {
    const hint = suggestion(name.text, names.visibleNames());
    names.declare(name.text, { kind: "faulty", position: name });
    report.abandon(`'${name.text}' is not declared`, name, hint);
  }
  if (!meaning && !parser.linked.get(name.text)?.mentions) {
    report.warn("implicit-function-declaration", `'${name.text}' is called without a declaration`, name);
  }
  const entity = meaning?.kind === "entity" ? meaning : declareImplicitly(parser, name.text, name);
  if (entity.has("deprecated")) report.warn("deprecated-declarations", `'${name.text}' is deprecated`, name);
  entity.mentions++;
  return nameOf(entity, name);
}

/** gcc's `({ … })`, whose value is that of its last statement. */
function parseStatementExpression(parser: Parser): Expression {
  const position = parser.token;
  if (!parser.function) parser.report.abandon("a statement expression must be inside a function", position);
  const outerSizes = parser.pendingSizes;
  parser.pendingSizes = [];
  const block = parseBlock(parser, true);
  parser.pendingSizes = outerSizes;
  const last = block.body.at(-1);
  if (last?.kind !== "expression") return { kind: "statements", type: cVoid, position, body: block, value: null };
  const value = decayed(parser, last.value);
  if (block.body.length === 1 && value.kind === "constant") return value;
  return {
    kind: "statements",
    type: unqualified(value.type),
    position,
    body: { ...block, body: block.body.slice(0, -1) },
    value,
  };
}

function parseGeneric(parser: Parser, keyword: Token): Expression {
  parser.expect("(");
  const type = unqualified(decayed(parser, parseAssignment(parser)).type);
  const matches: Expression[] = [];
  const defaults: Expression[] = [];
  while (parser.accept(",")) {
    const association = parser.accept("default") ? null : parseTypeOperand(parser).type;
    parser.expect(":");
    const value = parseAssignment(parser);
    if (!association) defaults.push(value);
    else if (areCompatible(parser.types, type, association)) matches.push(value);
  }
  parser.expect(")");
  const chosen = matches.length > 0 ? matches : defaults;
  if (chosen.length === 1) return chosen[0];
  return parser.report.abandon(`'_Generic' has ${chosen.length || "no"} choices for ${describe(type)}`, keyword);
}
