/** What the linker holds of each object. */
import { fail } from "@passloom/ir";
import {
  type Description,
  type ElfFile,
  type ElfRelocation,
  type ElfSection,
  type ElfSymbol,
  sectionFlags,
  sectionTypes,
} from "@passloom/machine";
import { type BinaryFile, readObject } from "../object/file.ts";

export interface InputSection {
  /** Null for one that the linker makes. */
  readonly object: InputObject | null;
  readonly header: Pick<ElfSection, "name" | "type" | "flags" | "size" | "align" | "contents">;
  readonly relocations: readonly ElfRelocation[];
  isLive: boolean;
  /** Set once a script selects it: whether by a `KEEP`, and whether for `/DISCARD/`. */
  isKept?: boolean;
  isDiscarded?: boolean;
  address: number;
}

export interface InputObject {
  readonly path: string;
  readonly isFromArchive: boolean;
  readonly symbols: ElfFile["symbols"];
  /** As the object numbers them, with null for its own tables and for notes. */
  readonly sections: (InputSection | null)[];
}

/** A symbol, and the section that its value counts from, if it has one. */
export interface Definition {
  readonly symbol: ElfSymbol;
  readonly object: InputObject | null;
  readonly section: InputSection | null;
}

const { progbits, nobits, init_array, fini_array, preinit_array } = sectionTypes;
const loadedTypes: readonly number[] = [progbits, nobits, init_array, fini_array, preinit_array];

const compressedFlag = 0x800;
const debuggingPrefix = ".debug_";

export function loadObject(file: BinaryFile, machine: Description, isFromArchive: boolean): InputObject {
  const { type, sections, symbols, relocations } = readObject(file, machine);
  if (type !== "relocatable") fail(`${file.path} is already linked, so it cannot be linked again`);
  const object: InputObject = { path: file.path, isFromArchive, symbols, sections: [] };
  const isCompressed = sections.some(({ flags }) => flags & compressedFlag);
  for (const [index, header] of sections.entries()) {
    if (header.flags & sectionFlags.tls) fail(`${file.path} has thread-local data, which is not supported`);
    // MIPS has a type of its own for debugging sections.
    const isLoaded = header.name.startsWith(debuggingPrefix) ? !isCompressed : loadedTypes.includes(header.type);
    const patches = relocations.get(index) ?? [];
    object.sections.push(isLoaded ? { object, header, relocations: patches, isLive: false, address: 0 } : null);
  }
  return object;
}

export function isAllocated({ header }: InputSection): boolean {
  return (header.flags & sectionFlags.alloc) !== 0;
}

export function isDebugging(section: InputSection): boolean {
  return !isAllocated(section) && section.header.name.startsWith(debuggingPrefix);
}

/** The number in a name such as `.init_array.101`. The old `.ctors` run backwards, and count so. */
export function priorityOf({ header: { name } }: InputSection): number {
  const number = /\.(\d+)$/.exec(name)?.[1];
  return number === undefined ? 65536 : /^\.[cd]tors/.test(name) ? 65535 - Number(number) : Number(number);
}

export function definitionIn(object: InputObject, symbol: ElfSymbol): Definition {
  return { symbol, object, section: object.sections[symbol.section] ?? null };
}

export function addressOf({ symbol, section }: Definition): number {
  return symbol.value + (section?.address ?? 0);
}

/** Names a place for a message: `main.o, in 'main'`. */
export function describePlace(section: InputSection, offset: number): string {
  const { object, header } = section;
  const before = (object?.symbols ?? []).filter(
    (it) => object?.sections[it.section] === section && it.name !== "" && it.value <= offset,
  );
  const typed = before.filter(({ type }) => type !== "none");
  const owner = (typed.length > 0 ? typed : before).sort((one, other) => other.value - one.value).at(0);
  return `${object?.path}, ${owner ? `in '${owner.name}'` : `at ${header.name}+${offset}`}`;
}
