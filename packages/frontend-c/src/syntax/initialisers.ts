import { Cursor } from "../constants/cursor.ts";
import { Initialiser, type Subobject } from "../constants/initialiser.ts";
import type { Entity } from "../semantics/entity.ts";
import { describe } from "../types/describe.ts";
import { isComplete, sizeOf, variableSizeOf } from "../types/types.ts";
import { parseAssignment, parseInteger } from "./expressions.ts";
import type { Parser } from "./parser.ts";

type RangeFinisher = () => void;

/** Reads the entity's initial value, which gives an array of unknown length its length. */
export function parseInitialiser(parser: Parser, entity: Entity): void {
  const { type, position } = entity;
  if (variableSizeOf(type) || (type.kind !== "array" && !isComplete(type))) {
    parser.report.abandon(`${describe(type)} cannot be initialised`, position);
  }
  const whole = new Initialiser(parser, type);
  const object = { type, offset: 0, bits: null };
  if (parser.at("{")) parseBraces(parser, whole, object);
  else {
    const value = parseAssignment(parser);
    if (type.kind === "array" && !whole.fills(object, value)) {
      parser.report.abandon("an array needs braces or a string to initialise it", value.position);
    }
    whole.set(object, value);
  }
  if (type.kind === "array" && type.length === null) entity.type = { ...type, length: whole.length };
  const size = sizeOf(entity.type);
  const parts = whole.finish();
  if (entity.storage === "automatic" && parts.some((part) => !part.bits && part.offset + sizeOf(part.type) > size)) {
    parser.report.error("only a static object can initialise a flexible array member", position);
  }
  entity.initialiser = parts;
}

function parseBraces(parser: Parser, whole: Initialiser, object: Subobject): void {
  const cursor = new Cursor(whole, object);
  parser.descend();
  parser.expect("{");
  whole.forget(object);
  while (!parser.at("}")) {
    const ranges = parseDesignation(parser, cursor);
    parseElement(parser, whole, cursor);
    for (const finish of ranges.reverse()) finish();
    cursor.advance();
    if (!parser.accept(",")) break;
  }
  parser.expect("}");
  parser.ascend();
}

function parseElement(parser: Parser, whole: Initialiser, cursor: Cursor): void {
  const start = parser.token;
  const value = parser.at("{") ? null : parseAssignment(parser);
  const object = value ? cursor.objectFor(value) : cursor.current();
  if (!object) parser.report.warn("nonstandard", "the initialiser has too many elements", start);
  if (object && value) whole.set(object, value);
  else if (object) parseBraces(parser, whole, object);
  else if (!value) skipBraces(parser);
}

function skipBraces(parser: Parser): void {
  let depth = 0;
  do {
    if (parser.atEnd) parser.expected("'}'");
    depth += Number(parser.at("{")) - Number(parser.at("}"));
    parser.advance();
  } while (depth > 0);
}

/** Moves the cursor as the designators say, if there are any. Returns what finishes each `[first ... last]`. */
function parseDesignation(parser: Parser, cursor: Cursor): RangeFinisher[] {
  const ranges: RangeFinisher[] = [];
  if (parser.token.kind === "identifier" && parser.peek().text === ":") {
    cursor.designate(true);
    cursor.selectMember(parser.token.text, parser.advance());
    parser.advance();
    return ranges;
  }
  let count = 0;
  while (parser.at(".") || parser.at("[")) {
    const opener = parser.advance();
    cursor.designate(count++ === 0);
    if (opener.text === ".") cursor.selectMember(parser.identifier("a member's name").text, parser.previous);
    else {
      const first = Number(parseInteger(parser));
      const last = parser.accept("...") ? Number(parseInteger(parser)) : first;
      const finish = cursor.selectElements(first, last, parser.expect("]"));
      if (last > first) ranges.push(finish);
    }
  }
  // gcc once had no `=` after an index.
  if (count > 0 && (parser.at("=") || parser.previous.text !== "]")) parser.expect("=");
  return ranges;
}
