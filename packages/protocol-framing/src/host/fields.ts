/** Puts a parsed header into words. */
import { type Field, fieldsOf, type Item, type Protocol } from "../protocol.ts";
import type { Fields } from "./framer.ts";
import { hexOf } from "./hex.ts";

/** `name=value` for each field that the frame has, and then its data in hex. */
export function describeFields({ header }: Protocol, fields: Fields, frame: Uint8Array): string {
  const shown = new Map<string, string>();
  const show = (all: readonly Field[], count = 0): void => {
    for (const { name } of all) {
      const value = fields[name];
      shown.set(name, typeof value === "number" ? String(value) : Array.from(value).slice(0, count).join(","));
    }
  };
  const visit = (item: Item): void => {
    if (item.kind === "choice") {
      for (const { name, pattern, items } of item.variants.filter(({ number }) => number === fields[item.field.name])) {
        shown.set(item.field.name, name);
        show(fieldsOf(pattern));
        items.forEach(visit);
      }
    } else if (item.kind === "tags") {
      for (const { present, value } of item.tags) if (fields[present.name]) visit(value);
    } else if (item.kind !== "require") {
      show(fieldsOf(item.pattern), item.kind === "repeat" ? Number(fields[item.count.name]) : 0);
    }
  };
  header.forEach(visit);
  const start = Number(fields.data_start);
  shown.set("data", hexOf(frame.subarray(start, start + Number(fields.data_length))));
  return [...shown].map(([name, value]) => `${name}=${value}`).join(" ");
}
