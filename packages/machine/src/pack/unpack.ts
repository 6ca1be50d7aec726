import type { Description } from "../model/index.ts";

/**
 * A description as a list of values, each stored once and after its parts: first the atoms, then one value for each
 * record in `nodes`. A record is a shape's index followed by the indices of its parts. The last value is the whole.
 */
export interface Packed {
  readonly atoms: readonly unknown[];
  /** An object's keys, an array's length, or null for a big integer, whose one part is its digits. */
  readonly shapes: readonly (readonly string[] | number | null)[];
  readonly nodes: readonly number[];
}

/** Reads what `packDescription` wrote. */
export function unpackDescription(text: string): Description {
  const { atoms, shapes, nodes } = JSON.parse(text) as Packed;
  const values = [...atoms];
  for (let at = 0; at < nodes.length; ) {
    const shape = shapes[nodes[at++]];
    if (shape === null) values.push(BigInt(values[nodes[at++]] as string));
    else if (typeof shape === "number") {
      const array: unknown[] = [];
      for (let index = 0; index < shape; index++) array.push(values[nodes[at++]]);
      values.push(array);
    } else {
      const object: Record<string, unknown> = {};
      for (let index = 0; index < shape.length; index++) object[shape[index]] = values[nodes[at++]];
      values.push(object);
    }
  }
  return values[values.length - 1] as Description;
}
