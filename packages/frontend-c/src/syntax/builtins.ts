/** Reads calls of built-in functions. Those here take operands that are not expressions. */
import { callBuiltin } from "../builtins/builtins.ts";
import { isBuiltinName } from "../builtins/names.ts";
import { nextArgument } from "../builtins/variable-arguments.ts";
import type { Token } from "../preprocess/token.ts";
import { convert, targetsAgree } from "../semantics/conversions.ts";
import { isBitField, member, pointerInto } from "../semantics/lvalues.ts";
import { constant, objectAt, sequence } from "../semantics/nodes.ts";
import { parseAssignment, parseInteger } from "./expressions.ts";
import type { Parser } from "./parser.ts";
import type { Expression } from "./tree.ts";
import { parseArguments, parseSubscript, parseTypeOperand } from "./unary.ts";

const specialForms = new Map<string, (parser: Parser, name: Token) => Expression>([
  ["__builtin_choose_expr", parseChoice],
  ["__builtin_offsetof", parseOffsetof],
  ["__builtin_types_compatible_p", parseCompatibility],
  ["__builtin_va_arg", parseVaArg],
]);

/** Reads from the opening parenthesis. Gives null if the name is an ordinary one. */
export function parseBuiltin(parser: Parser, name: Token, isDeclared: boolean): Expression | null {
  const { report } = parser;
  const special = specialForms.get(name.text);
  if (special) {
    parser.expect("(");
    const result = special(parser, name);
    parser.expect(")");
    return result;
  }
  if (isBuiltinName(name.text)) return callBuiltin(parser, name.text, parseArguments(parser), name);
  if (!isDeclared && /^__(sync|atomic)_/.test(name.text)) report.abandon("atomic operations are not supported", name);
  if (!isDeclared && name.text.startsWith("__builtin_")) report.abandon(`'${name.text}' is not supported`, name);
  return null;
}

function afterComma<Result>(parser: Parser, read: (parser: Parser) => Result): Result {
  parser.expect(",");
  return read(parser);
}

function parseChoice(parser: Parser): Expression {
  const test = parseInteger(parser);
  const [ifTrue, ifFalse] = [afterComma(parser, parseAssignment), afterComma(parser, parseAssignment)];
  return test === 0n ? ifFalse : ifTrue;
}

function parseOffsetof(parser: Parser, name: Token): Expression {
  const { type } = parseTypeOperand(parser);
  let object = objectAt(constant(parser.types.pointerTo(type), 0, name), type);
  parser.expect(",");
  do {
    object = member(parser, object, parser.identifier("a member's name").text, parser.previous);
    while (parser.at("[")) object = parseSubscript(parser, object);
  } while (parser.accept("."));
  if (isBitField(object)) parser.report.abandon("a bit-field has no offset", name);
  return convert(parser, pointerInto(parser, object, object.type, name), parser.types.size);
}

function parseCompatibility(parser: Parser, name: Token): Expression {
  const [a, b] = [parseTypeOperand(parser), afterComma(parser, parseTypeOperand)];
  return constant(parser.types.int, Number(targetsAgree(parser, a.type, b.type)), name);
}

function parseVaArg(parser: Parser, name: Token): Expression {
  const list = parseAssignment(parser);
  const { type, sizes } = afterComma(parser, parseTypeOperand);
  return sequence(sizes, nextArgument(parser, list, type, name));
}
