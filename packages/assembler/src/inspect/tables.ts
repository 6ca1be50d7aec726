/** Lists the sections and symbols of an ELF file, whatever its machine. */
import { type ElfFile, type ElfSymbol, readElf, sectionFlags, specialSections } from "@passloom/machine";
import type { BinaryFile } from "../object/file.ts";

const specialNames: Readonly<Record<number, string>> = {
  [specialSections.undefined]: "*UND*",
  [specialSections.absolute]: "*ABS*",
  [specialSections.common]: "*COM*",
};

/** Those that take memory. */
export function listSections({ path, bytes }: BinaryFile): string {
  const rows = readElf(bytes, path)
    .sections.filter(({ flags }) => flags & sectionFlags.alloc)
    .map(({ name, address, size, align, flags }) => {
      const rights = `r${flags & sectionFlags.write ? "w" : "-"}${flags & sectionFlags.execute ? "x" : "-"}`;
      return `${hex(address, 8)} ${hex(size, 8)} ${String(align).padStart(5)} ${rights}    ${name}\n`;
    });
  return `Address  Size     Align Rights Name\n${rows.join("")}`;
}

export function listSymbols({ path, bytes }: BinaryFile): string {
  const elf = readElf(bytes, path);
  const rows = elf.symbols
    .filter(({ name }) => name !== "")
    .map(({ name, value, size, binding, type, section }) => {
      const home = specialNames[section] ?? elf.sections[section]?.name ?? "";
      return `${hex(value, 8)} ${hex(size, 8)} ${binding.padEnd(7)} ${type.padEnd(8)} ${home.padEnd(15)} ${name}\n`;
    });
  return `Value    Size     Binding Type     Section         Name\n${rows.join("")}`;
}

export function symbolName({ sections }: ElfFile, { name, section }: ElfSymbol): string {
  return name || sections[section]?.name || "*ABS*";
}

export function hex(value: number, digits = 1): string {
  return value.toString(16).padStart(digits, "0");
}
