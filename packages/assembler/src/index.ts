export { assemble } from "./assemble/assemble.ts";
export type { AssembleOptions } from "./assemble/assembly.ts";
export { disassemble } from "./inspect/disassemble.ts";
export { listSections, listSymbols } from "./inspect/tables.ts";
export { type LinkOptions, link } from "./link/link.ts";
export { type ArchiveMember, isArchive, readArchive, updateArchive, writeArchive } from "./object/archive.ts";
export type { BinaryFile } from "./object/file.ts";
export { printAssembly } from "./print/assembly.ts";
