import type { ElfFile } from "./format.ts";
import { textOfBytes } from "./text.ts";

/** The sizes of the forms that hold plain numbers, and the sections of those that point at strings. */
const sizes: Readonly<Record<number, number>> = { 11: 1, 5: 2, 6: 4, 7: 8, 30: 16 };
const stringSections: Readonly<Record<number, string>> = { 14: ".debug_str", 31: ".debug_line_str" };
const forms = { string: 8, unsigned: 15 };

/** Reads DWARF's kinds of field from a section, and throws a `RangeError` at what it cannot read. */
export class DwarfReader {
  private readonly bytes: Uint8Array;

  constructor(
    private readonly elf: ElfFile,
    section: string,
    public offset = 0,
  ) {
    this.bytes = elf.sections.find(({ name }) => name === section)?.contents ?? new Uint8Array();
  }

  get isAtEnd(): boolean {
    return this.offset >= this.bytes.length;
  }

  integer(size: number): number {
    if (size < 0 || this.offset + size > this.bytes.length) throw new RangeError("the section is cut short");
    const bytes = this.bytes.subarray(this.offset, this.offset + size);
    const join = (value: number, byte: number): number => value * 256 + byte;
    this.offset += size;
    return this.elf.byteOrder === "big" ? bytes.reduce(join, 0) : bytes.reduceRight(join, 0);
  }

  /** Reads a count of bytes, and gives where they end. */
  endOfCounted(): number {
    const count = this.integer(4);
    return this.offset + count;
  }

  leb128(isSigned = false): number {
    for (let value = 0, weight = 1; weight < 2 ** 70; weight *= 128) {
      const byte = this.integer(1);
      value += (byte & 0x7f) * weight;
      if (byte < 0x80) return isSigned && byte & 0x40 ? value - 128 * weight : value;
    }
    throw new RangeError("a number is too long");
  }

  string(): string {
    const [start, end] = [this.offset, this.bytes.indexOf(0, this.offset)];
    if (end < 0) throw new RangeError("a string is not closed");
    this.offset = end + 1;
    return textOfBytes(this.bytes.subarray(start, end));
  }

  field(form: number): string | number {
    if (form === forms.string) return this.string();
    if (form === forms.unsigned) return this.leb128();
    if (form in stringSections) return new DwarfReader(this.elf, stringSections[form], this.integer(4)).string();
    return this.integer(sizes[form] ?? -1);
  }
}
