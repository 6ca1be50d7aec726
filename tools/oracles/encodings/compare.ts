import { type Description, type ElfFile, sectionFlags, sectionTypes, storeBits } from "@passloom/machine";
import { hexOf } from "./gnu.ts";

/** Where the loaded contents of two objects first differ, or null. GNU as may pad a section at its end. */
export function firstDifference(machine: Description, ours: ElfFile, theirs: ElfFile): string | null {
  for (const { name, flags, type } of theirs.sections) {
    if (!(flags & sectionFlags.alloc) || type !== sectionTypes.progbits) continue;
    const [got, wanted] = [ours, theirs].map((object) => withoutFields(machine, object, name));
    const at = wanted.findIndex((byte, offset) => byte !== (got[offset] ?? 0));
    if (at < 0 && got.length <= wanted.length) continue;
    const around = (bytes: Uint8Array): string => hexOf(bytes.subarray(at & ~1, at + 8));
    return `at ${name}+0x${at.toString(16)} we have ${around(got)}, and GNU as ${around(wanted)}`;
  }
  return null;
}

/** A section with the number of each relocation in place of its field, whose addend depends on the symbol chosen. */
function withoutFields({ object, layout }: Description, { sections, relocations }: ElfFile, name: string): Uint8Array {
  const index = sections.findIndex((it) => it.name === name);
  const bytes = Uint8Array.from(sections[index]?.contents ?? []);
  for (const { offset, type } of relocations.get(index) ?? []) {
    const { units = 0, bits = 0 } = object.relocations.find(({ number }) => number === type) ?? {};
    storeBits(layout, bytes, { offset, units }, 0, bits, type);
  }
  return bytes;
}
