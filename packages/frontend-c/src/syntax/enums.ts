import type { Token } from "../preprocess/token.ts";
import { findAttribute } from "../semantics/attributes.ts";
import { declareOnce } from "../semantics/declare.ts";
import { constant } from "../semantics/nodes.ts";
import { describe } from "../types/describe.ts";
import { holdsValue } from "../types/promotions.ts";
import type { Enumeration, IntegerType } from "../types/types.ts";
import { parseAttributes } from "./attributes.ts";
import { parseInteger } from "./expressions.ts";
import type { Parser } from "./parser.ts";

type EnumType = IntegerType & { readonly enumeration: Enumeration };

export function parseEnum(parser: Parser): IntegerType {
  parser.advance();
  const attributes = parseAttributes(parser);
  const tag = parser.at("{") ? null : parser.identifier("a tag or '{'");
  const type = enumNamed(parser, tag);
  if (!parser.at("{")) return type;

  const open = parser.advance();
  if (type.enumeration.members) parser.report.abandon(`${describe(type)} is defined twice`, tag ?? open);
  const members = new Map<string, bigint>();
  let value = -1n;
  do {
    if (members.size > 0 && parser.at("}")) break;
    const name = parser.identifier("an enumerator");
    parseAttributes(parser);
    value = parser.accept("=") ? parseInteger(parser) : value + 1n;
    const own = holdsValue(parser.types.int, value) ? parser.types.int : typeHolding(parser, [value], false, name);
    declareOnce(parser, name.text, constant(own, value, name));
    members.set(name.text, value);
  } while (parser.accept(","));
  parser.expect("}");

  const isPacked =
    findAttribute(parseAttributes(parser, attributes), "packed") !== undefined || parser.dialect.shortEnums;
  const { enumeration } = type;
  enumeration.members = members;
  // Completed in place, for the sake of typedefs that named it early.
  return Object.assign(type, typeHolding(parser, [...members.values()], isPacked, open), { enumeration });
}

function enumNamed(parser: Parser, tag: Token | null): EnumType {
  const { tags, types, report } = parser;
  const earlier = tag && (parser.at("{") ? tags.findHere(tag.text) : tags.find(tag.text));
  if (earlier?.kind === "integer") return earlier as EnumType;
  if (earlier && tag) report.abandon(`'${tag.text}' is the tag of ${describe(earlier)}`, tag);
  const type = { ...types.unsigned, enumeration: { tag: tag?.text ?? "", members: null } };
  if (tag) tags.declare(tag.text, type);
  return type;
}

/** As in gcc, it is unsigned unless a value is negative. */
function typeHolding({ types, report }: Parser, values: readonly bigint[], isPacked: boolean, at: Token): IntegerType {
  const signed = values.some((value) => value < 0n);
  const candidates = types.integers.filter(
    (type) => type.signed === signed && (isPacked || type.rank >= types.int.rank),
  );
  const type = candidates.find((candidate) => values.every((value) => holdsValue(candidate, value)));
  return type ?? report.abandon("no integer type holds the values of this enumeration", at);
}
