import { parseFloatLiteral } from "@passloom/ir";
import { elementTypeFor, readCharacter } from "../literals/character-constants.ts";
import { decodeLiteral, prefixOf } from "../literals/characters.ts";
import { type IntegerSpelling, readFloat, readInteger } from "../literals/numbers.ts";
import type { Token } from "../preprocess/token.ts";
import { constant } from "../semantics/nodes.ts";
import { stringLiteral, textOf } from "../semantics/strings.ts";
import { holdsValue } from "../types/promotions.ts";
import type { IntegerType } from "../types/types.ts";
import type { Parser } from "./parser.ts";
import type { Expression, StringLiteral } from "./tree.ts";

/** Most numbers are these, and fit an `int` on every machine. */
const smallInteger = /^(?:0|[1-9]\d{0,3}|0x[\da-fA-F]{1,3})$/;

export function parseNumber(parser: Parser): Expression {
  const { types, report } = parser;
  const token = parser.advance();
  if (smallInteger.test(token.text)) return constant(types.int, Number(token.text), token);
  const integer = readInteger(token.text);
  if (integer) return constant(integerType(parser, integer, token), integer.value, token);
  const float = readFloat(token.text);
  if (!float) {
    const isImaginary = /[ij]/i.test(token.text) && /^[\d.]+[fl]?[ij][fl]?$/i.test(token.text);
    return report.abandon(isImaginary ? "complex numbers are not supported" : `'${token.text}' is not a number`, token);
  }
  const type = types.named.get(float.type);
  if (type?.kind !== "floating") return report.abandon("this target has no floating point", token);
  return constant(type, parseFloatLiteral(type.format, float.digits) ?? 0n, token);
}

/** The first type that the spelling allows and that holds the value. */
function integerType({ types, report, dialect }: Parser, spelling: IntegerSpelling, token: Token): IntegerType {
  const { value, isDecimal, isUnsigned, longs } = spelling;
  const ranked = types.integers.filter(({ rank }) => rank >= types.int.rank + longs);
  if (ranked.length === 0) report.abandon("this target has no 'long long'", token);
  const mayBeUnsigned = ({ rank }: IntegerType): boolean =>
    isUnsigned || !isDecimal || (dialect.version === 0 && rank === types.long.rank);
  const type = ranked.find((each) => (each.signed ? !isUnsigned : mayBeUnsigned(each)) && holdsValue(each, value));
  const widest = ranked[ranked.length - 1];
  if (!type) {
    const fault = holdsValue(widest, value) ? "is so large that it is unsigned" : "is too large for any type";
    report.warn("overflow", `the integer constant ${fault}`, token);
  }
  return type ?? widest;
}

export function parseCharacter(parser: Parser): Expression {
  const token = parser.advance();
  const { value, type } = readCharacter(token, parser.types, parser.report);
  return constant(type, value, token);
}

/** Reads string literals that stand side by side, as one. */
export function parseString(parser: Parser): StringLiteral {
  const { types, report } = parser;
  const tokens: Token[] = [];
  let prefix = "";
  if (parser.token.kind !== "string") parser.expected("a string");
  while (parser.token.kind === "string") {
    const own = prefixOf(parser.token);
    if (prefix && own && own !== prefix) report.error("these strings are of different kinds", parser.token);
    prefix ||= own;
    tokens.push(parser.advance());
  }
  const element = elementTypeFor(prefix, types);
  const units: number[] = [];
  for (const token of tokens)
    decodeLiteral(token, { bits: element.precision, isWide: element !== types.char }, report, units);
  return stringLiteral(element, units, tokens[0]);
}

/** A string that is meant for the compiler. */
export function parseText(parser: Parser): string {
  return textOf(parseString(parser).units);
}
