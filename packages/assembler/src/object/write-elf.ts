/** Writes 32-bit ELF, for the assembler and the linker. */
import { fail } from "@passloom/ir";
import {
  bytesOfText,
  type Description,
  type ElfRelocation,
  type ElfSection,
  type ElfSymbol,
  elfMagic,
  fileTypes,
  type ObjectFormat,
  recordSizes,
  sectionFlags,
  sectionTypes,
  specialSections,
  symbolBindings,
  symbolTypes,
} from "@passloom/machine";
import { alignUp, octetsPerUnit } from "./units.ts";

export interface OutputSection extends Omit<ElfSection, "link" | "info"> {
  readonly relocations: readonly ElfRelocation[];
  /** If not its address. */
  readonly loadAddress?: number;
}

/** Sections and symbols are numbered from 1, and local symbols come first. */
export interface ElfContents {
  readonly sections: readonly OutputSection[];
  readonly symbols: readonly ElfSymbol[];
  /** Makes it an executable, with a segment for each run of sections that are alike. */
  readonly entry: number | null;
}

interface Placed extends ElfSection {
  readonly loadAddress?: number;
  readonly entrySize: number;
  offset: number;
}

/** The file's header, room for the segments' headers, and the attributes. The usual layout has two segments. */
export function executableHeaderSize({ attributes }: ObjectFormat, segments = 2): number {
  return attributesOffsetFor(segments) + (attributes?.bytes.length ?? 0);
}

function attributesOffsetFor(segments: number): number {
  return alignUp(recordSizes.header + (Math.max(segments, 2) + 1) * recordSizes.segment, 8);
}

export function writeElf(machine: Description, { sections: given, symbols, entry }: ElfContents): Uint8Array {
  const isLittle = machine.layout.byteOrder === "little";
  const names = new StringTable();
  const sections = given.map((section): Placed => ({ ...section, link: 0, info: 0, entrySize: 0, offset: 0 }));
  const segments = entry === null ? [] : segmentsOf(sections, machine);
  const symbolTable = sections.length + 1;
  const locals = symbols.filter(({ binding }) => binding === "local").length;
  sections.push(
    table(".symtab", sectionTypes.symtab, symbolRecords(symbols, names, isLittle), recordSizes.symbol, {
      link: symbolTable + 1,
      info: locals + 1,
    }),
    table(".strtab", sectionTypes.strtab, names.bytes(), 0),
  );
  for (const [index, { name, relocations }] of given.entries()) {
    if (relocations.length === 0) continue;
    const kind = machine.object.addends === "explicit" ? "rela" : "rel";
    const records = relocationRecords(relocations, recordSizes[kind], isLittle);
    const links = { link: symbolTable, info: index + 1, flags: sectionFlags.link };
    sections.push(table(`.${kind}${name}`, sectionTypes[kind], records, recordSizes[kind], links));
  }
  const sectionNames = new StringTable();
  const nameOffsets = [...sections.map(({ name }) => name), ".shstrtab"].map((name) => sectionNames.add(name));
  sections.push(table(".shstrtab", sectionTypes.strtab, sectionNames.bytes(), 0));
  if (sections.length >= specialSections.reserved) fail(`an object file cannot hold ${sections.length} sections`);

  const { pageSize } = machine.object;
  const headers = placeContents(sections, segments, machine.object);
  const attributes = segments.length === 0 ? undefined : machine.object.attributes;
  const file = new RecordWriter(headers + (sections.length + 1) * recordSizes.section, isLittle);
  file.bytes.set([...elfMagic, 1, isLittle ? 1 : 2, 1]);
  file.seek(16).halves(fileTypes.indexOf(entry === null ? "relocatable" : "executable"), machine.object.machine);
  file.words(1, entry ?? 0, entry === null ? 0 : recordSizes.header, headers, machine.object.flags);
  file.halves(recordSizes.header, entry === null ? 0 : recordSizes.segment, segments.length + (attributes ? 1 : 0));
  file.halves(recordSizes.section, sections.length + 1, sections.length);
  for (const members of segments) {
    const [{ offset, address, loadAddress = address }] = members;
    const reach = (size: (section: Placed) => number): number =>
      members.reduce((most, it) => (size(it) > 0 ? it.offset - offset + size(it) : most), 0);
    const rights = 4 | (members.some(isWritable) ? 2 : 0) | Number(members.some(isCode));
    file.words(
      1,
      offset,
      address,
      loadAddress,
      reach((it) => it.contents.length),
      reach((it) => it.size),
      rights,
      pageSize,
    );
  }
  if (attributes) {
    const { type, bytes } = attributes;
    const attributesOffset = attributesOffsetFor(segments.length);
    file.words(type, attributesOffset, 0, 0, bytes.length, bytes.length, 4, 8);
    file.bytes.set(bytes, attributesOffset);
  }
  file.seek(headers + recordSizes.section);
  for (const [index, it] of sections.entries()) {
    if (it.contents.length > 0) file.bytes.set(it.contents, it.offset);
    file.words(nameOffsets[index], it.type, it.flags, it.address, it.offset, it.size);
    file.words(it.link, it.info, it.align, it.entrySize);
  }
  return file.bytes;
}

function isCode({ flags }: Placed): boolean {
  return (flags & sectionFlags.execute) !== 0;
}

function isWritable({ flags }: Placed): boolean {
  return (flags & sectionFlags.write) !== 0;
}

function segmentsOf(sections: readonly Placed[], { layout, object: { pageSize } }: Description): Placed[][] {
  const displacement = ({ address, loadAddress = address }: Placed): number => loadAddress - address;
  const continues = (last: Placed, next: Placed): boolean => {
    const end = last.address + last.size / octetsPerUnit(layout);
    const sharesPage = Math.floor((end - 1) / pageSize) === Math.floor(next.address / pageSize);
    const isNear = isWritable(last) === isWritable(next) ? next.address - end < pageSize : sharesPage;
    const isLoadedAlike = last.contents.length > 0 && displacement(last) === displacement(next);
    return next.address >= end && isNear && (next.contents.length === 0 || isLoadedAlike);
  };
  const inMemory = sections.filter(({ flags, size }) => size > 0 && flags & sectionFlags.alloc);
  const segments: Placed[][] = [];
  for (const section of inMemory.sort((one, other) => one.address - other.address)) {
    const current = segments.at(-1);
    if (current && continues(current[current.length - 1], section)) current.push(section);
    else segments.push([section]);
  }
  return segments;
}

/** Gives the offset of the section headers. A segment lies at the same place in a page of the file as in memory. */
function placeContents(sections: readonly Placed[], segments: readonly Placed[][], object: ObjectFormat): number {
  const { pageSize } = object;
  let end = segments.length > 0 ? executableHeaderSize(object, segments.length) : recordSizes.header;
  for (const members of segments) {
    const [{ address }] = members;
    const start = alignUp(end - (address % pageSize), pageSize) + (address % pageSize);
    for (const section of members) {
      section.offset = start + section.address - address;
      if (section.contents.length > 0) end = section.offset + section.size;
    }
  }
  for (const section of sections.filter(({ offset }) => offset === 0)) {
    section.offset = alignUp(end, Math.min(section.align, 16));
    end = section.offset + section.contents.length;
  }
  return alignUp(end, 4);
}

function table(name: string, type: number, contents: Uint8Array, entrySize: number, more?: Partial<Placed>): Placed {
  const unlinked = { flags: 0, address: 0, link: 0, info: 0, offset: 0 };
  return { name, type, contents, size: contents.length, align: entrySize ? 4 : 1, entrySize, ...unlinked, ...more };
}

function symbolRecords(symbols: readonly ElfSymbol[], names: StringTable, isLittle: boolean): Uint8Array {
  const records = new RecordWriter((symbols.length + 1) * recordSizes.symbol, isLittle).seek(recordSizes.symbol);
  for (const { name, value, size, binding, type, section } of symbols) {
    const info = (symbolBindings.indexOf(binding) << 4) | symbolTypes.indexOf(type);
    records.words(names.add(name), value, size);
    records.halves(isLittle ? info : info << 8, section);
  }
  return records.bytes;
}

function relocationRecords(relocations: readonly ElfRelocation[], size: number, isLittle: boolean): Uint8Array {
  const records = new RecordWriter(relocations.length * size, isLittle);
  for (const { offset, symbol, type, addend } of relocations) {
    records.words(offset, symbol * 256 + type);
    if (addend !== null) records.words(addend);
  }
  return records.bytes;
}

class StringTable {
  private text = "\0";
  private size = 1;

  add(name: string): number {
    if (name === "") return 0;
    const start = this.size;
    this.text += `${name}\0`;
    this.size += (/^[ -~]*$/.test(name) ? name : bytesOfText(name)).length + 1;
    return start;
  }

  bytes(): Uint8Array {
    return bytesOfText(this.text);
  }
}

class RecordWriter {
  readonly bytes: Uint8Array;
  private readonly view: DataView;
  private offset = 0;

  constructor(
    size: number,
    private readonly isLittle: boolean,
  ) {
    this.bytes = new Uint8Array(size);
    this.view = new DataView(this.bytes.buffer);
  }

  seek(offset: number): this {
    this.offset = offset;
    return this;
  }

  halves(...values: number[]): void {
    for (const value of values) {
      this.view.setUint16(this.offset, value, this.isLittle);
      this.offset += 2;
    }
  }

  words(...values: number[]): void {
    for (const value of values) {
      this.view.setUint32(this.offset, value, this.isLittle);
      this.offset += 4;
    }
  }
}
