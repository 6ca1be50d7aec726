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
  const values = atoms.map(shared);
  const makers = makersOf(shapes);
  for (let at = 0; at < nodes.length; ) {
    const [shape, make] = [shapes[nodes[at]], makers[nodes[at++]]];
    if (shape === null) values.push(BigInt(values[nodes[at++]] as string));
    else {
      values.push(make(values, nodes, at));
      at += typeof shape === "number" ? shape : shape.length;
    }
  }
  return values[values.length - 1] as Description;
}

/** A key is the engine's one copy of its text, which compares with a literal at once. */
function shared(atom: unknown): unknown {
  return typeof atom === "string" && atom.length <= 12 ? Object.keys({ [atom]: 0 })[0] : atom;
}

/** Makes the value whose parts `nodes` lists from `at` on. */
type Maker = (values: readonly unknown[], nodes: readonly number[], at: number) => unknown;

/** An object that comes from a literal holds its fields itself, and is quicker to make and to read than one that grew. */
function makersOf(shapes: Packed["shapes"]): Maker[] {
  const literals = shapes.map((shape) => {
    if (typeof shape !== "object" || shape === null) return "null";
    const fields = shape.map((key, index) => `${spell(key)}:v[n[a+${index}]]`);
    return `(function(v,n,a){return{${fields.join()}}})`;
  });
  const compiled = evaluated(`[${literals.join()}]`);
  return shapes.map((shape, index) =>
    typeof shape === "number" ? arrayMaker(shape) : (compiled?.[index] ?? objectMaker(shape ?? [])),
  );
}

/** Null on a page whose policy forbids it. */
function evaluated(source: string): (Maker | null)[] | null {
  try {
    return new Function(`return ${source}`)();
  } catch {
    return null;
  }
}

function objectMaker(keys: readonly string[]): Maker {
  return (values, nodes, at) => Object.fromEntries(keys.map((key, index) => [key, values[nodes[at + index]]]));
}

/** As a plain key, `__proto__` would set the prototype. */
function spell(key: string): string {
  return key === "__proto__" ? '["__proto__"]' : JSON.stringify(key);
}

function arrayMaker(length: number): Maker {
  const blank: unknown[] = [];
  while (blank.length < length) blank.push(null);
  return (values, nodes, at) => {
    const array = blank.slice();
    for (let index = 0; index < length; index++) array[index] = values[nodes[at + index]];
    return array;
  };
}
