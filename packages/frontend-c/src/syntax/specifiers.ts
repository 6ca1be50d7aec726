/** Reads the words that open a declaration. */
import type { Position } from "@passloom/ir";
import { type Attribute, findAttribute } from "../semantics/attributes.ts";
import { isBitField } from "../semantics/lvalues.ts";
import { fullWidth } from "../types/promotions.ts";
import { alignOf, type CType, cVoid, isVariablyModified, qualified, qualifier } from "../types/types.ts";
import { alignment, parseAttributes } from "./attributes.ts";
import { parseTypeName } from "./declarators.ts";
import { parseEnum } from "./enums.ts";
import { parseExpression, parseInteger } from "./expressions.ts";
import { basicTypeWords, refusedKeywords, storageClasses } from "./keywords.ts";
import type { Parser } from "./parser.ts";
import { parseRecord } from "./records.ts";

export interface Specifiers {
  type: CType;
  storageClass: string;
  isInline: boolean;
  /** No type was named: it is `int`, or with `__auto_type`, that of the initialiser. */
  missingType: "implicit" | "inferred" | null;
  readonly attributes: Attribute[];
  readonly position: Position;
}

export const qualifierWords: ReadonlyMap<string, number> = new Map([
  ["const", qualifier.const],
  ["volatile", qualifier.volatile],
  ["__restrict", qualifier.restrict],
]);

const typeParsers = new Map<string, (parser: Parser) => CType>([
  ["struct", parseRecord],
  ["union", parseRecord],
  ["enum", parseEnum],
  ["__typeof", parseTypeof],
]);

export function parseSpecifiers(parser: Parser, attributes: Attribute[] = []): Specifiers {
  const { report, types, token: position } = parser;
  const result: Specifiers = {
    type: types.int,
    storageClass: "",
    isInline: false,
    missingType: null,
    attributes,
    position,
  };
  const words: string[] = [];
  let named: CType | null = null;
  let qualifiers = 0;
  parser.descend();
  for (;;) {
    const { token } = parser;
    const parseType = typeParsers.get(token.text);
    if (token.kind === "identifier") {
      const type: CType | null = named || words.length > 0 || result.missingType ? null : parseTypedefName(parser);
      if (!type) break;
      named = type;
    } else if (parseType) {
      if (named) report.abandon("the declaration has two types", token, "is a ';' missing before this one?");
      named = parseType(parser);
    } else if (basicTypeWords.has(token.text)) words.push(parser.advance().text);
    else if (qualifierWords.has(token.text)) qualifiers |= qualifierWords.get(parser.advance().text) ?? 0;
    else if (!parseModifier(parser, result)) break;
  }
  parser.ascend();
  if (named && words.length > 0)
    report.abandon("the declaration has two types", position, "is a ';' missing after the first?");
  if (!named && words.length === 0) result.missingType ??= "implicit";
  if (findAttribute(attributes, "may_alias")) qualifiers |= qualifier.mayAlias;
  result.type = qualified(named ?? basicType(parser, words, position), qualifiers);
  return result;
}

/** Reads a specifier that is no part of the type, if there is one. */
function parseModifier(parser: Parser, result: Specifiers): boolean {
  const { token, report } = parser;
  const refused = refusedKeywords.get(token.text);
  if (refused) report.abandon(`${refused} are not supported`, token);
  if (storageClasses.has(token.text)) {
    if (result.storageClass) report.error("the declaration has two storage classes", token);
    result.storageClass = parser.advance().text;
  } else if (parser.at("__attribute")) parseAttributes(parser, result.attributes);
  else if (parser.accept("__inline")) result.isInline = true;
  else if (parser.accept("__auto_type")) result.missingType = "inferred";
  else if (parser.accept("_Noreturn"))
    result.attributes.push({ name: "noreturn", position: token, text: "", numbers: [] });
  else if (parser.accept("_Alignas")) {
    parser.expect("(");
    const align = parser.startsType(parser.token) ? alignOf(parseTypeName(parser)) : Number(parseInteger(parser));
    parser.expect(")");
    result.attributes.push(alignment(parser, align, token));
  } else if (parser.accept("_Thread_local"))
    result.attributes.push({ name: "thread_local", position: token, text: "", numbers: [] });
  else return parser.accept("__extension__");
  return true;
}

function parseTypedefName(parser: Parser): CType | null {
  const { token, names } = parser;
  const meaning = names.find(token.text);
  if (meaning?.kind === "typedef") {
    parser.advance();
    return meaning.type;
  }
  if (!isUnknownType(parser)) return null;
  const hint = headerHints.find(([pattern]) => pattern.test(token.text))?.[1];
  parser.report.error(`unknown type name '${token.text}'`, token, hint ? `it is declared in <${hint}>` : undefined);
  names.declare(parser.advance().text, { kind: "typedef", type: parser.types.int, position: token });
  return parser.types.int;
}

const headerHints: readonly (readonly [RegExp, string])[] = [
  [/^u?int(\d+|ptr|max)_t$/, "stdint.h"],
  [/^(size|ptrdiff|wchar)_t$/, "stddef.h"],
  [/^bool$/, "stdbool.h"],
  [/^FILE$/, "stdio.h"],
  [/^va_list$/, "stdarg.h"],
];

/** Whether the identifier here is undeclared, and stands where only a type could. */
function isUnknownType(parser: Parser): boolean {
  const next = parser.peek();
  return !parser.names.find(parser.token.text) && (next.kind === "identifier" || next.text === "*");
}

function basicType({ types, report }: Parser, words: readonly string[], position: Position): CType {
  if (words.length <= 1) {
    const type = words[0] === "void" ? cVoid : types.named.get(words[0] ?? "int");
    if (type) return type;
  }
  const signs = words.filter((word) => word.endsWith("signed"));
  const sizes: string[] = words.filter((word) => word === "short" || word === "long");
  const bases = words.filter((word) => !signs.includes(word) && !sizes.includes(word));
  const core = [...sizes, ...bases].join(" ").replace(/^(short|long|long long) int$/, "$1") || "int";
  const name = [...signs, core].join(" ").replace(/^signed (?=short$|int$|long$|long long$)/, "");
  const isValid = /^((unsigned )?long long|float|(long )?double)$/.test(name);
  const message = isValid ? `this target has no '${name}'` : `'${words.join(" ")}' is not a type`;
  return types.named.get(name) ?? report.abandon(message, position);
}

function parseTypeof(parser: Parser): CType {
  parser.advance();
  parser.expect("(");
  const operand = parser.startsType(parser.token) ? null : parseExpression(parser);
  const type = operand?.type ?? parseTypeName(parser);
  parser.expect(")");
  if (operand && isBitField(operand)) parser.report.error("a bit-field has no type to name", operand.position);
  if (operand && isVariablyModified(type)) parser.pendingSizes.push(operand);
  return type.kind === "integer" ? fullWidth(type) : type;
}
