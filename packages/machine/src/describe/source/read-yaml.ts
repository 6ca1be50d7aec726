import { fail, type Position, type SourceFile } from "@passloom/ir";
import { isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, type Scalar as YamlScalar } from "yaml";
import { Entry, type Field, type Scalar } from "./entry.ts";
import { Phrase } from "./phrase.ts";

const deepest = 32;
/** Aliases can multiply a few lines into billions of values. */
const mostAliasedValues = 20_000;

export function readYaml(file: SourceFile): Entry {
  const lineCounter = new LineCounter();
  const document = parseDocument(file.text, { lineCounter, prettyErrors: false });
  let aliasedValues = 0;

  function positionOf(offset: number): Position {
    const { line, col } = lineCounter.linePos(offset);
    return { file, line, column: col };
  }

  function convert(node: unknown, outer: Phrase, depth: number, alias: Phrase | null): Entry {
    const start = isNode(node) ? node.range?.[0] : undefined;
    const place = start === undefined ? outer : new Phrase("", () => positionOf(start));
    if (depth > deepest) (alias ?? place).fail("this is nested too deeply");
    if (alias && ++aliasedValues > mostAliasedValues) alias.fail("aliases expand to too many values");
    const inner = (child: unknown): Entry => convert(child, place, depth + 1, alias);
    if (isAlias(node)) {
      const anchored = node.resolve(document) ?? place.fail(`unknown anchor '${node.source}'`);
      return convert(anchored, place, depth + 1, alias ?? place);
    }
    if (isSeq(node)) return new Entry(place, node.items.map(inner));
    if (isMap(node)) {
      const fields = node.items.map(({ key, value }): Field => ({ key: inner(key).phrase, value: inner(value) }));
      for (const { key } of fields) if (key.text === "" || key.text === "__proto__") key.fail("expected a name");
      return new Entry(place, new Map(fields.map((field) => [field.key.text, field])));
    }
    if (!isScalar(node)) return new Entry(place, null);
    const text = node.source ?? "";
    const phrase = new Phrase(text, (index) => positionOf(offsetIn(file.text, node, text.slice(0, index + 1))));
    return new Entry(phrase, typeof node.value === "object" && node.value !== null ? text : (node.value as Scalar));
  }

  const [error] = document.errors;
  if (error) fail(error.message.split("\n")[0], positionOf(error.pos[0]));
  const top = new Phrase("", () => ({ file, line: 1, column: 1 }));
  return document.contents === null ? new Entry(top, new Map()) : convert(document.contents, top, 0, null);
}

/** Where the last character of `prefix` was written. Quoting and folding change little but white space. */
function offsetIn(source: string, node: YamlScalar, prefix: string): number {
  const [start, end] = node.range ?? [0, 0];
  let offset = node.type?.startsWith("BLOCK") ? source.indexOf("\n", start) : start - 1;
  for (const character of prefix.replace(/\s/g, "")) {
    const found = source.indexOf(character, offset + 1);
    if (found >= 0 && found < end) offset = found;
  }
  return Math.max(offset, start);
}
