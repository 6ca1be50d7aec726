/** The struct that holds a frame's header, and the sizes that follow from the header's layout. */
import type { Cell, Instance } from "../code/places.ts";
import type { Program } from "../code/program.ts";
import type { MemberPlan, Struct } from "../code/records.ts";
import type { Operand } from "../code/term.ts";
import type { Field, Item } from "../protocol.ts";

export function defineFields(program: Program): Struct {
  const { fields, variants, header } = program.protocol;
  program.constant("longest_header", longestHeader(header));
  for (const { choice, name, number } of variants) program.constant(`${choice.name}_${name}`, number);
  const memberOf = (field: Field): MemberPlan => {
    const isChoice = variants.some(({ choice }) => choice === field);
    const note = isChoice ? "which variant, or 0" : field.bits === 1 ? "1 bit" : `${field.bits} bits`;
    return { name: field.name, type: field.bits > 16 ? "long" : "word", count: field.count, note };
  };
  return program.struct("fields", [
    { name: "data_start", type: "word", note: "where the bytes after the header begin" },
    { name: "data_length", type: "word", note: "how many of them there are" },
    ...fields.map(memberOf),
  ]);
}

/** `index` counts only for a field that repeats. */
export function fieldCell(fields: Instance, { name, count }: Field, index: Operand): Cell {
  return fields.array(name).at(count === null ? 0 : index);
}

/** With the trailers. Unless `hasLists`, repeated and tagged fields are left out. */
export function longestHeader(items: readonly Item[], hasLists = true): number {
  const sizeOf = (item: Item): number => {
    switch (item.kind) {
      case "require":
        return 0;
      case "choice":
        return Math.max(...item.variants.map((it) => it.pattern.bytes.length + longestHeader(it.items, hasLists)));
      case "tags":
        return hasLists ? item.tags.reduce((sum, { value }) => sum + 2 + sizeOf(value), 0) : 0;
      case "repeat":
        return hasLists ? item.pattern.bytes.length * item.most : 0;
      default:
        return item.pattern.bytes.length;
    }
  };
  return items.reduce((sum, item) => sum + sizeOf(item), 0);
}
