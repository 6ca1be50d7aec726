/** Reads structs and unions. */
import type { Position } from "@passloom/ir";
import type { Token } from "../preprocess/token.ts";
import { type Attribute, findAttribute, requestedAlign } from "../semantics/attributes.ts";
import { describe } from "../types/describe.ts";
import { layOutRecord, type Member } from "../types/record-layout.ts";
import {
  type CType,
  type Field,
  isComplete,
  plain,
  type RecordDefinition,
  type RecordType,
  variableSizeOf,
} from "../types/types.ts";
import { parseAttributes } from "./attributes.ts";
import { acceptStaticAssertion } from "./declarations.ts";
import { parseDeclarator } from "./declarators.ts";
import { parseInteger } from "./expressions.ts";
import type { Parser } from "./parser.ts";
import { parseSpecifiers } from "./specifiers.ts";

export function parseRecord(parser: Parser): RecordType {
  const keyword = parser.advance().text === "union" ? "union" : "struct";
  const attributes = parseAttributes(parser);
  const tag = parser.at("{") ? null : parser.identifier("a tag or '{'");
  const type = recordNamed(parser, keyword, tag);
  if (!parser.at("{")) return type;

  const { record } = type;
  const open = parser.advance();
  if (record.state !== "declared") parser.report.abandon(`${describe(type)} is defined twice`, tag ?? open);
  record.state = "open";
  const members: Member[] = [];
  while (!parser.at("}")) {
    if (parser.atEnd) parser.expected("'}'");
    parser.orSkip(() => parseMembers(parser, members));
  }
  const largestAlign = parser.pragmas.pack;
  parser.advance();
  complete(parser, record, members, parseAttributes(parser, attributes), largestAlign);
  if (record.size > parser.types.largestObject) parser.report.abandon(`${describe(type)} is too large`, open);
  return type;
}

function recordNamed(parser: Parser, keyword: "struct" | "union", tag: Token | null): RecordType {
  const { tags, report } = parser;
  const declaresHere = parser.at("{") || parser.at(";");
  const earlier = tag && (declaresHere ? tags.findHere(tag.text) : tags.find(tag.text));
  if (earlier?.kind === "record" && earlier.record.keyword === keyword) return earlier;
  if (earlier && tag) report.abandon(`'${tag.text}' is the tag of ${describe(earlier)}`, tag);
  const empty = { fields: [], members: new Map(), size: 0, align: 1, mayAlias: false };
  const type: RecordType = {
    kind: "record",
    ...plain,
    record: { keyword, tag: tag?.text ?? "", state: "declared", ...empty },
  };
  if (tag) tags.declare(tag.text, type);
  return type;
}

function parseMembers(parser: Parser, members: Member[]): void {
  while (parser.accept("__extension__"));
  if (parser.accept(";") || acceptStaticAssertion(parser)) return;
  const specifiers = parseSpecifiers(parser);
  if (specifiers.position === parser.token) parser.expected("a member's type");
  if (specifiers.storageClass)
    parser.report.error(`a member cannot be '${specifiers.storageClass}'`, specifiers.position);
  const add = (name: string, type: CType, position: Position, width: number | null, attributes: Attribute[]): void => {
    const isPacked = findAttribute(attributes, "packed") !== undefined;
    members.push({ name, type, position, width, isPacked, requestedAlign: requestedAlign(attributes) });
  };
  if (parser.accept(";")) {
    const { type, position, attributes } = specifiers;
    if (type.kind === "record" && !type.record.tag) add("", type, position, null, attributes);
    return;
  }
  do {
    const { name, type, position, attributes } = parseDeclarator(
      parser,
      specifiers,
      parser.at(":") ? "optional" : "named",
    );
    const width = parser.accept(":") ? parseWidth(parser, name, type, position) : null;
    if (variableSizeOf(type)) parser.report.abandon("members of variable length are not supported", position);
    if (!isComplete(type) && type.kind !== "array") {
      parser.report.abandon(`the member '${name}' cannot have the type ${describe(type)}`, position);
    }
    add(name, type, position, width, parseAttributes(parser, attributes));
  } while (parser.accept(","));
  if (!parser.at("}")) parser.semicolon();
}

function parseWidth(parser: Parser, name: string, type: CType, position: Position): number {
  const width = Number(parseInteger(parser));
  if (type.kind !== "integer") return parser.report.abandon("a bit-field must have an integer type", position);
  const least = name ? 1 : 0;
  if (width < least || width > type.precision) {
    parser.report.abandon(`a bit-field of ${describe(type)} must have ${least} to ${type.precision} bits`, position);
  }
  return width;
}

function complete(
  { report, target }: Parser,
  record: RecordDefinition,
  members: readonly Member[],
  attributes: readonly Attribute[],
  largestAlign: number,
): void {
  const isUnion = record.keyword === "union";
  for (const { type, position } of isUnion ? members : members.slice(0, -1)) {
    if (!isComplete(type)) report.error("a flexible array member must be the last of a struct", position);
  }
  const placed = findAttribute(attributes, "packed")
    ? members.map((member) => ({ ...member, isPacked: true }))
    : members;
  const options = { isUnion, largestAlign, requestedAlign: requestedAlign(attributes) };
  const { fields, size, align } = layOutRecord(placed, options, target.layout);
  record.fields = fields.map(withPrecision);
  record.size = size;
  record.align = align;
  record.mayAlias = findAttribute(attributes, "may_alias") !== undefined;
  record.state = "complete";

  const byName = new Map<string, Field>();
  for (const field of record.fields) {
    for (const name of !field.name && field.type.kind === "record" ? field.type.record.members.keys() : [field.name]) {
      const earlier = byName.get(name);
      if (earlier) report.conflict(`the member '${name}' is declared twice`, field.position, earlier.position);
      byName.set(name, field);
    }
  }
  record.members = byName;
}

function withPrecision(field: Field): Field {
  const { type, bits } = field;
  return bits && type.kind === "integer" ? { ...field, type: { ...type, precision: bits.width } } : field;
}
