/** Reads the words that Micro has assembled, by the fields that the definition file declares. */
import { type Assembly, type BitRange, fieldNamed, micro, readBits, type StoredWord } from "@passloom/micro";
import { definitionFile } from "../language/language.ts";

export const memories = { instructions: 0, registers: 1, main: 2, notes: 3 } as const;

let assembled: Assembly | undefined;
const ranges = new Map<string, BitRange>();

/** The definition file is assembled once, and every source carries on from there. */
export function language(): Assembly {
  assembled ??= micro([definitionFile]);
  return assembled;
}

export function field(word: StoredWord, name: string): number {
  let range = ranges.get(name);
  if (!range) {
    range = fieldNamed(language(), name) as BitRange;
    ranges.set(name, range);
  }
  return readBits(word.bits, range);
}

/** The label that was assigned to a field, if one was. */
export function labelIn({ references }: StoredWord, name: string): string | undefined {
  return references.find((reference) => reference.field.name === name)?.name;
}
