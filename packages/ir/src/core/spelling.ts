import { operations } from "./operations.ts";

const spellings = new Map(Object.keys(operations).map((op) => [op, op]));

/** The table's own copy of an operation's name. One that was cut from a text is slow to compare, ever after. */
export function ownSpelling<Name extends string>(name: Name): Name {
  return (spellings.get(name) as Name | undefined) ?? name;
}
