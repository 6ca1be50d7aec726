import { fail } from "@passloom/ir";
import { type Description, type ElfFile, isElf, readElf } from "@passloom/machine";

/** An object, an archive or an executable. The path serves only for messages. */
export interface BinaryFile {
  readonly path: string;
  readonly bytes: Uint8Array;
}

/** Reads an ELF file, and refuses one that is not for this machine. */
export function readObject({ path, bytes }: BinaryFile, machine: Description): ElfFile {
  if (!isElf(bytes)) fail(`${path} is neither an ELF object nor an archive`);
  const elf = readElf(bytes, path);
  if (elf.machine !== machine.object.machine) {
    fail(`${path} is for another machine (ELF machine ${elf.machine}), not for ${machine.name}`);
  }
  if (elf.byteOrder !== machine.layout.byteOrder) {
    fail(`${path} is ${elf.byteOrder}-endian, but ${machine.name} is ${machine.layout.byteOrder}-endian`);
  }
  return elf;
}
