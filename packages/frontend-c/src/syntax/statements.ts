/** Reads blocks, labels, jumps and expression statements. */
import type { Token } from "../preprocess/token.ts";
import { assignable, cast } from "../semantics/conversions.ts";
import { enterScope, leaveScope } from "../semantics/declare.ts";
import type { FunctionState } from "../semantics/function-state.ts";
import { checkDiscarded, checkReturned } from "../semantics/suspicions.ts";
import { cVoid } from "../types/types.ts";
import { parseAssemblyStatement } from "./assembly.ts";
import { parseAttributes } from "./attributes.ts";
import { parseCaseLabel, parseDo, parseFor, parseIf, parseSwitch, parseWhile } from "./control.ts";
import { parseDeclaration } from "./declarations.ts";
import { parseExpression } from "./expressions.ts";
import type { Parser } from "./parser.ts";
import type { Block, Label, Statement } from "./tree.ts";

type StatementParser = (parser: Parser, fn: FunctionState, keyword: Token) => Statement;

const keywordStatements = new Map<string, StatementParser>([
  ["if", parseIf],
  ["while", parseWhile],
  ["do", parseDo],
  ["for", parseFor],
  ["switch", parseSwitch],
  ["__asm", (parser, _, keyword) => parseAssemblyStatement(parser, keyword)],
  ["return", parseReturn],
  ["goto", parseGoto],
  ["break", (parser, fn, keyword) => leave(parser, fn, keyword, fn.breakLabel)],
  ["continue", (parser, fn, keyword) => leave(parser, fn, keyword, fn.continueLabel)],
]);

/** Statements are read only inside a function. */
function functionOf(parser: Parser): FunctionState {
  return parser.function as FunctionState;
}

/** Makes a block of what `read` appends, in a scope of its own. */
export function inScope(parser: Parser, read: (body: Statement[]) => void): Block {
  enterScope(parser);
  const block = withCleanups(parser, [], read);
  leaveScope(parser);
  return block;
}

function withCleanups(parser: Parser, body: Statement[], read: (body: Statement[]) => void): Block {
  const fn = functionOf(parser);
  const { cleanups: outer } = fn;
  const position = parser.token;
  parser.descend();
  read(body);
  parser.ascend();
  const inner = fn.cleanups;
  fn.cleanups = outer;
  return { kind: "block", position, body, inner, outer };
}

/** A block that `yields` is a statement expression, whose last value is used. */
export function parseBlock(parser: Parser, yields = false): Block {
  return inScope(parser, (body) => parseBraces(parser, body, yields));
}

/** The body of a function, which shares the scope of its parameters. */
export function parseBlockInScope(parser: Parser, prologue: Statement[]): Block {
  return withCleanups(parser, prologue, (body) => parseBraces(parser, body, false));
}

function parseBraces(parser: Parser, body: Statement[], yields: boolean): void {
  const fn = functionOf(parser);
  parser.expect("{");
  if (yields) fn.cleanups = { kind: "expression", outer: fn.cleanups };
  const localLabels = parser.at("__label__") ? parseLocalLabels(parser, fn) : null;
  while (!parser.at("}")) {
    if (parser.atEnd) parser.expected("'}'");
    parser.orSkip(() => parseItem(parser, body, yields));
  }
  if (localLabels) fn.labelScopes.splice(fn.labelScopes.indexOf(localLabels));
  parser.advance();
}

function parseLocalLabels(parser: Parser, fn: FunctionState): Map<string, Label> {
  const scope = new Map<string, Label>();
  while (parser.accept("__label__")) {
    do fn.declareLabel(parser.identifier("a label").text, parser.previous, scope);
    while (parser.accept(","));
    parser.semicolon();
  }
  fn.labelScopes.push(scope);
  return scope;
}

/** The body of an `if`, a loop or a switch. */
export function parseStatement(parser: Parser): Statement {
  if (parser.at("{")) return parseBlock(parser);
  if (parser.at("}") || (atDeclaration(parser) && !parser.at("__attribute"))) parser.expected("a statement");
  return inScope(parser, (body) => parser.orSkip(() => parseItem(parser, body, false)));
}

export function atDeclaration(parser: Parser): boolean {
  const { token } = parser;
  if (token.kind !== "identifier") return parser.startsDeclaration(token);
  const meaning = parser.names.find(token.text);
  if (meaning) return meaning.kind === "typedef" && parser.peek().text !== ":";
  return parser.peek().kind === "identifier";
}

/** A declaration or a statement, after any labels. As in C23, a label may also end a block. */
function parseItem(parser: Parser, body: Statement[], yields: boolean): void {
  const fn = functionOf(parser);
  while (parseLabel(parser, fn, body));
  while (parser.accept("__extension__"));
  const attributes = parseAttributes(parser);
  const { token } = parser;
  const parse = token.kind === "keyword" ? keywordStatements.get(token.text) : undefined;
  if (parse) body.push(parse(parser, fn, parser.advance()));
  else if (parser.at("{")) body.push(parseBlock(parser));
  else if (atDeclaration(parser)) parseDeclaration(parser, body, attributes);
  else if (!parser.accept(";") && !parser.at("}")) {
    const value = parseExpression(parser);
    parser.semicolon();
    if (!(yields && parser.at("}"))) checkDiscarded(parser, value);
    body.push({ kind: "expression", position: token, value });
  }
}

function parseLabel(parser: Parser, fn: FunctionState, body: Statement[]): boolean {
  const { token } = parser;
  if (parser.at("case") || parser.at("default")) {
    parseCaseLabel(parser, fn, body);
    return true;
  }
  if (token.kind !== "identifier" || parser.peek().text !== ":") return false;
  parser.advance();
  parser.advance();
  const label = fn.labelNamed(token.text, token);
  if (label.isDefined) parser.report.conflict(`the label '${token.text}' is defined twice`, token, label.position);
  label.isUsed ||= parseAttributes(parser).some(({ name }) => name === "unused");
  label.isDefined = true;
  label.position = token;
  label.cleanups = fn.cleanups;
  body.push({ kind: "label", position: token, label });
  return true;
}

function leave(parser: Parser, fn: FunctionState, keyword: Token, label: Label | null): Statement {
  const around = keyword.text === "break" ? "a loop or a switch" : "a loop";
  const jump = fn.jumpTo(label ?? parser.report.abandon(`'${keyword.text}' is not inside ${around}`, keyword), keyword);
  parser.semicolon();
  return jump;
}

function parseGoto(parser: Parser, fn: FunctionState, position: Token): Statement {
  const target = parser.accept("*")
    ? assignable(parser, parseExpression(parser), parser.types.anyPointer, "'goto'")
    : null;
  const statement: Statement = target
    ? { kind: "computed-goto", position, target, cleanups: fn.cleanups }
    : fn.jumpTo(fn.labelNamed(parser.identifier("a label").text, parser.previous), position);
  parser.semicolon();
  return statement;
}

function parseReturn(
  parser: Parser,
  { type: { result }, entity, cleanups }: FunctionState,
  position: Token,
): Statement {
  const { report } = parser;
  const given = parser.at(";") ? null : parseExpression(parser);
  if (!given && result.kind !== "void") report.warn("nonstandard", `'${entity.name}' should return a value`, position);
  if (given && given.type.kind !== "void" && result.kind === "void") {
    report.warn("nonstandard", `'${entity.name}' is void, and should return no value`, position);
  }
  const value =
    given &&
    (result.kind === "void" ? cast(parser, given, cVoid, position) : assignable(parser, given, result, "'return'"));
  if (value) checkReturned(parser, value);
  parser.semicolon();
  return { kind: "return", position, value, cleanups };
}
