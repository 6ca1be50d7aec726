import type { Position } from "@passloom/ir";
import {
  type Attribute,
  isKnownAttribute,
  meaningfulAttributes,
  refusedAttributes,
  withoutUnderscores,
} from "../semantics/attributes.ts";
import { parseInteger } from "./expressions.ts";
import { parseText } from "./literals.ts";
import type { Parser } from "./parser.ts";

const largestRequest = 1 << 28;

/** Reads any number of `__attribute__((…))` into `attributes`. */
export function parseAttributes(parser: Parser, attributes: Attribute[] = []): Attribute[] {
  while (parser.accept("__attribute")) {
    parser.expect("(");
    parser.expect("(");
    do {
      if (parser.token.kind === "identifier" || parser.token.kind === "keyword")
        attributes.push(parseAttribute(parser));
    } while (parser.accept(","));
    parser.expect(")");
    parser.expect(")");
  }
  return attributes;
}

function parseAttribute(parser: Parser): Attribute {
  const position = parser.advance();
  const name = withoutUnderscores(position.text);
  const refused = refusedAttributes.get(name);
  if (refused) parser.report.abandon(`${refused} are not supported`, position);
  if (!isKnownAttribute(name)) parser.report.warn("attributes", `ignoring the unknown attribute '${name}'`, position);

  const takes = meaningfulAttributes.get(name) ?? "none";
  let text = "";
  const numbers: number[] = [];
  if (takes === "none") skipArguments(parser);
  else if (takes !== "numbers" || parser.at("(")) {
    parser.expect("(");
    if (takes === "string") text = parseText(parser);
    else if (takes === "name") text = parser.identifier().text;
    else if (!parser.at(")")) numbers.push(Number(parseInteger(parser)));
    while (parser.accept(",")) numbers.push(Number(parseInteger(parser)));
    parser.expect(")");
  }
  if (name === "aligned") return alignment(parser, numbers[0] ?? parser.types.largestAlign, position);
  return { name, position, text, numbers };
}

export function alignment({ report }: Parser, align: number, position: Position): Attribute {
  if (align < 0 || align > largestRequest || (align & (align - 1)) !== 0) {
    report.abandon(`an alignment must be a power of two, up to ${largestRequest}`, position);
  }
  return { name: "aligned", position, text: "", numbers: [align] };
}

function skipArguments(parser: Parser): void {
  for (let depth = Number(parser.accept("(")); depth > 0; parser.advance()) {
    if (parser.atEnd) parser.expected("')'");
    depth += Number(parser.at("(")) - Number(parser.at(")"));
  }
}
