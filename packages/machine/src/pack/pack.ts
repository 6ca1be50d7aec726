import type { Description } from "../model/index.ts";
import type { Packed } from "./unpack.ts";

/** Numbers each distinct item in order of arrival. */
class Pool<Item> {
  readonly items: Item[] = [];
  private readonly indices = new Map<string, number>();

  indexOf(item: Item): number {
    const key = JSON.stringify(item);
    if (!this.indices.has(key)) this.indices.set(key, this.items.push(item) - 1);
    return this.indices.get(key) ?? 0;
  }
}

/** Writes a description as JSON in which equal parts appear once, and so are shared when it is unpacked. */
export function packDescription(description: Description): string {
  const atoms = new Pool<unknown>();
  const shapes = new Pool<Packed["shapes"][number]>();
  const records = new Pool<number[]>();
  const visited = new Map<unknown, number>();

  /** An atom's index, or the complement of a record's, until it is known how many atoms come first. */
  function refer(value: unknown): number {
    const reference = visited.get(value) ?? store(value);
    visited.set(value, reference);
    return reference;
  }

  function store(value: unknown): number {
    if (typeof value === "bigint") return ~records.indexOf([shapes.indexOf(null), refer(String(value))]);
    if (typeof value !== "object" || value === null) return atoms.indexOf(value);
    const shape = shapes.indexOf(Array.isArray(value) ? value.length : Object.keys(value));
    return ~records.indexOf([shape, ...Object.values(value).map(refer)]);
  }

  refer(description);
  const nodes = records.items.flat().map((number) => (number < 0 ? atoms.items.length + ~number : number));
  return JSON.stringify({ atoms: atoms.items, shapes: shapes.items, nodes } satisfies Packed);
}
