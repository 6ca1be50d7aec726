/** Reads 32-bit ELF of either byte order. Every offset and index is checked, so that users need not. */
import { fail } from "@passloom/ir";
import {
  type ElfFile,
  type ElfRelocation,
  type ElfSection,
  type ElfSegment,
  type ElfSymbol,
  elfMagic,
  fileTypes,
  recordSizes,
  sectionTypes,
  specialSections,
  symbolBindings,
  symbolTypes,
} from "./format.ts";
import { textOfBytes } from "./text.ts";

export function isElf(bytes: Uint8Array): boolean {
  return elfMagic.every((byte, index) => bytes[index] === byte);
}

export function readElf(bytes: Uint8Array, path: string): ElfFile {
  if (!isElf(bytes)) fail(`${path} is not an ELF file`);
  if (bytes[4] === 2) fail(`${path} is a 64-bit ELF file, and only 32-bit ones can be read`);
  return new ElfReader(bytes, path).read();
}

class ElfReader {
  private readonly view: DataView;
  private readonly isLittle: boolean;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly path: string,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.isLittle = bytes[5] === 1;
  }

  read(): ElfFile {
    const [, , , , width, order] = this.slice(0, recordSizes.header, "the header");
    if (width !== 1 || order < 1 || order > 2) this.damaged("the header is malformed");
    const sections = this.sections();
    const symbols = this.symbols(sections);
    return {
      type: fileTypes[this.half(16)] ?? "other",
      byteOrder: this.isLittle ? "little" : "big",
      machine: this.half(18),
      entry: this.word(24),
      flags: this.word(36),
      segments: this.table(this.word(28), this.half(44), recordSizes.segment, "the program headers").map(this.segment),
      sections,
      symbols,
      relocations: this.relocations(sections, symbols.length),
    };
  }

  private readonly segment = (at: number): ElfSegment => {
    const [type, size, memorySize] = [this.word(at), this.word(at + 16), this.word(at + 20)];
    if (type === 1 && size > memorySize) this.damaged("a segment is larger in the file than in memory");
    const contents = this.slice(this.word(at + 4), size, "a segment");
    const [address, loadAddress] = [this.word(at + 8), this.word(at + 12)];
    return { type, address, loadAddress, memorySize, flags: this.word(at + 24), contents };
  };

  private sections(): ElfSection[] {
    const headers = this.table(this.word(32), this.half(48), recordSizes.section, "the section headers");
    const contents = headers.map((at) => {
      const isStored = this.word(at + 4) !== 0 && this.word(at + 4) !== sectionTypes.nobits;
      return this.slice(this.word(at + 16), isStored ? this.word(at + 20) : 0, "a section");
    });
    return headers.map((at, index) => {
      const align = this.word(at + 32) || 1;
      if ((align & (align - 1)) !== 0) this.damaged("a section's alignment is not a power of two");
      return {
        name: this.string(contents[this.half(50)], this.word(at)),
        type: this.word(at + 4),
        flags: this.word(at + 8),
        address: this.word(at + 12),
        size: this.word(at + 20),
        link: this.word(at + 24),
        info: this.word(at + 28),
        align,
        contents: contents[index],
      };
    });
  }

  private symbols(sections: readonly ElfSection[]): ElfSymbol[] {
    const table = sections.find(({ type }) => type === sectionTypes.symtab);
    if (!table) return [];
    return this.records(table, recordSizes.symbol).map((at) => {
      const [info, section] = [this.bytes[at + 12], this.half(at + 14)];
      if (section >= sections.length && section < specialSections.reserved)
        this.damaged("a symbol's section is missing");
      return {
        name: this.string(sections[table.link]?.contents, this.word(at)),
        value: this.word(at + 4),
        size: this.word(at + 8),
        binding: symbolBindings[info >> 4] ?? "global",
        type: symbolTypes[info & 15] ?? "none",
        section,
      };
    });
  }

  private relocations(sections: readonly ElfSection[], symbolCount: number): Map<number, ElfRelocation[]> {
    const relocations = new Map<number, ElfRelocation[]>();
    for (const table of sections) {
      const hasAddends = table.type === sectionTypes.rela;
      if ((!hasAddends && table.type !== sectionTypes.rel) || table.info === 0) continue;
      if (table.info >= sections.length) this.damaged(`${table.name} patches a section that is missing`);
      const entries = this.records(table, hasAddends ? recordSizes.rela : recordSizes.rel).map((at) => {
        const info = this.word(at + 4);
        if (info >>> 8 >= symbolCount) this.damaged(`${table.name} names a symbol that is missing`);
        const addend = hasAddends ? this.word(at + 8) | 0 : null;
        return { offset: this.word(at), type: info & 255, symbol: info >>> 8, addend };
      });
      relocations.set(table.info, entries);
    }
    return relocations;
  }

  /** The offset in the file of each of a section's records. */
  private records({ name, contents }: ElfSection, size: number): number[] {
    return this.table(contents.byteOffset - this.bytes.byteOffset, Math.floor(contents.length / size), size, name);
  }

  private table(start: number, count: number, size: number, what: string): number[] {
    this.slice(start, count * size, what);
    return Array.from({ length: count }, (_, index) => start + index * size);
  }

  private string(table: Uint8Array | undefined, start: number): string {
    if (start === 0) return "";
    const end = table?.indexOf(0, start) ?? -1;
    return table && end >= 0 ? textOfBytes(table.subarray(start, end)) : this.damaged("a name lies outside its table");
  }

  private slice(start: number, size: number, what: string): Uint8Array {
    if (size > 0 && start + size > this.bytes.length) this.damaged(`it ends within ${what}`);
    return this.bytes.subarray(start, start + size);
  }

  private half(at: number): number {
    return this.view.getUint16(at, this.isLittle);
  }

  private word(at: number): number {
    return this.view.getUint32(at, this.isLittle);
  }

  private damaged(reason: string): never {
    return fail(`${this.path} is truncated or damaged: ${reason}`);
  }
}
