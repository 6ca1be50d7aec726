/** Lists the code of an object or an executable, in the manner of objdump. */
import {
  createDecoder,
  type Decoder,
  type Description,
  type ElfFile,
  type ElfSymbol,
  isAvailable,
  printInstruction,
  sectionFlags,
} from "@passloom/machine";
import { type BinaryFile, readObject } from "../object/file.ts";
import { unitsOf } from "../object/units.ts";
import { hex, symbolName } from "./tables.ts";

const encodingWidth = 24;
/** An archive has many members for one machine. */
const decoders = new WeakMap<Description, Decoder>();

export function disassemble(file: BinaryFile, machine: Description): string {
  const elf = readObject(file, machine);
  const decoder = decoders.get(machine) ?? createDecoder(machine);
  decoders.set(machine, decoder);
  const labels = elf.sections.map((): ElfSymbol[] => []);
  for (const symbol of elf.symbols) if (symbol.name !== "") labels[symbol.section]?.push(symbol);
  const listings = elf.sections.flatMap(({ flags, contents }, index) => {
    const own = labels[index].sort((one, other) => one.value - other.value);
    return flags & sectionFlags.execute && contents.length > 0 ? [listSection(elf, index, own, machine, decoder)] : [];
  });
  return listings.join("\n");
}

function listSection(
  elf: ElfFile,
  index: number,
  labels: readonly ElfSymbol[],
  machine: Description,
  decoder: Decoder,
): string {
  const { name, address: start, contents } = elf.sections[index];
  const { layout, dialect, object } = machine;
  const units = unitsOf(layout, contents);
  const relocations = (elf.relocations.get(index) ?? []).toSorted((one, other) => other.offset - one.offset);
  const lines = [`Disassembly of section ${name}:`];
  const nameOf = (address: number): string => {
    const label = address < start + units.length ? lastAtOrBefore(labels, address) : undefined;
    const offset = label && address > label.value ? `+0x${hex(address - label.value)}` : "";
    return `0x${hex(address)}${label ? ` <${label.name}${offset}>` : ""}`;
  };
  for (let offset = 0, next = 0; offset < units.length; ) {
    const address = start + offset;
    for (; labels[next]?.value <= address; next++)
      lines.push("", `${hex(labels[next].value, 8)} <${labels[next].name}>:`);
    // An instruction never runs over a label: what seems to is data.
    const room = Math.min(units.length - offset, (labels[next]?.value ?? Number.POSITIVE_INFINITY) - address);
    const found = decoder((at) => units[at - start] ?? 0, address);
    const decoded = found && found.units <= room ? found : null;
    const own = units.subarray(offset, offset + (decoded?.units ?? Math.min(dialect.codeAlign, room)));
    const digits = Array.from(
      own,
      (unit, at) => (at % dialect.codeAlign === 0 ? " " : "") + hex(unit, layout.unitBits / 4),
    );
    const text = decoded
      ? printInstruction(machine, decoded.instruction, { address: nameOf, gap: "\t" })
      : `.byte\t${Array.from(own, (unit) => `0x${hex(unit)}`).join(",")}`;
    const form = decoded?.instruction.form;
    const remark = form && !isAvailable(machine, form) ? `\t${dialect.comment} needs ${form.needs.join(", ")}` : "";
    lines.push(`${hex(address).padStart(8)}:${digits.join("").padEnd(encodingWidth)}\t${text}${remark}`);
    offset += own.length;
    for (let it = relocations.at(-1); it && it.offset < offset; it = relocations.at(-1)) {
      const { type, symbol, addend } = it;
      const kind = object.relocations.find(({ number }) => number === type)?.name ?? `type ${type}`;
      const sum = addend ? `${addend < 0 ? "-" : "+"}0x${hex(Math.abs(addend))}` : "";
      lines.push(`\t\t\t${hex(it.offset)}: ${kind}\t${symbolName(elf, elf.symbols[symbol])}${sum}`);
      relocations.pop();
    }
  }
  return `${lines.join("\n")}\n`;
}

function lastAtOrBefore(sorted: readonly ElfSymbol[], address: number): ElfSymbol | undefined {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle].value <= address) low = middle + 1;
    else high = middle;
  }
  return sorted[low - 1];
}
