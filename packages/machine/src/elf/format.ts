/** The numbers and records of 32-bit ELF. */

export const elfMagic: readonly number[] = [0x7f, 0x45, 0x4c, 0x46];
export const fileTypes = ["other", "relocatable", "executable"] as const;
export const symbolBindings = ["local", "global", "weak"] as const;
export const symbolTypes = ["none", "object", "function", "section", "file"] as const;

export const sectionTypes = {
  progbits: 1,
  symtab: 2,
  strtab: 3,
  rela: 4,
  note: 7,
  nobits: 8,
  rel: 9,
  init_array: 14,
  fini_array: 15,
  preinit_array: 16,
} as const;

export const sectionFlags = { write: 1, alloc: 2, execute: 4, link: 0x40, tls: 0x400, retain: 0x200000 } as const;

/** What a symbol has in place of a section's index. Indices from `reserved` up name no section. */
export const specialSections = { undefined: 0, reserved: 0xff00, absolute: 0xfff1, common: 0xfff2 } as const;

export const recordSizes = { header: 52, segment: 32, section: 40, symbol: 16, rel: 8, rela: 12 } as const;

export interface ElfSegment {
  /** 1 for one that is loaded. */
  readonly type: number;
  readonly address: number;
  /** Where its contents lie in a ROM. */
  readonly loadAddress: number;
  readonly memorySize: number;
  /** 4 to read, 2 to write and 1 to execute. */
  readonly flags: number;
  readonly contents: Uint8Array;
}

export interface ElfSection {
  readonly name: string;
  readonly type: number;
  readonly flags: number;
  readonly address: number;
  readonly size: number;
  readonly align: number;
  readonly link: number;
  readonly info: number;
  /** Empty for `nobits`. */
  readonly contents: Uint8Array;
}

export interface ElfSymbol {
  readonly name: string;
  readonly value: number;
  readonly size: number;
  readonly binding: (typeof symbolBindings)[number];
  readonly type: (typeof symbolTypes)[number];
  /** An index among the sections, or one of {@link specialSections}. */
  readonly section: number;
}

export interface ElfRelocation {
  readonly offset: number;
  readonly type: number;
  /** An index among the symbols. */
  readonly symbol: number;
  /** Null where it is kept in the field. */
  readonly addend: number | null;
}

export interface ElfFile {
  readonly type: (typeof fileTypes)[number];
  readonly byteOrder: "big" | "little";
  readonly machine: number;
  readonly flags: number;
  readonly entry: number;
  readonly segments: readonly ElfSegment[];
  /** As the file numbers them, so the first is empty. So is the first symbol. */
  readonly sections: readonly ElfSection[];
  readonly symbols: readonly ElfSymbol[];
  /** By the index of the section that they patch. */
  readonly relocations: ReadonlyMap<number, readonly ElfRelocation[]>;
}
