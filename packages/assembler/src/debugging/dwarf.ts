/**
 * Adds the debugging sections, once the code has its addresses. As GNU as does, it makes the line table unless the
 * source holds one, and likewise a unit with its functions, through which tools find that table.
 */
import type { Assembly } from "../assemble/assembly.ts";
import type { Location } from "../assemble/section.ts";
import { constantOf } from "../assemble/values.ts";
import { writeLineTable } from "./line-table.ts";
import { DwarfWriter, dwarfVersion } from "./writer.ts";

const tags = { unit: 0x11, function: 0x2e };
const attributes = {
  name: 3,
  lines: 0x10,
  low: 0x11,
  high: 0x12,
  language: 0x13,
  producer: 0x25,
  external: 0x3f,
  ranges: 0x55,
};
const forms = { address: 1, data2: 5, data4: 6, string: 8, flag: 0x0c, offset: 0x17 };
const languages = { c11: 0x1d, assembly: 0x8001 };

const abbreviations = {
  unit: [
    ...[1, tags.unit, 1],
    ...[attributes.name, forms.string, attributes.producer, forms.string, attributes.language, forms.data2],
    ...[attributes.lines, forms.offset, attributes.low, forms.address, attributes.ranges, forms.offset],
  ],
  function: [
    ...[2, tags.function, 0],
    ...[attributes.name, forms.string, attributes.external, forms.flag],
    ...[attributes.low, forms.address, attributes.high, forms.data4],
  ],
};

export function addDebuggingSections(assembly: Assembly): void {
  const { lines, sections, machine } = assembly;
  const isFree = (name: string): boolean => {
    const section = sections.get(name);
    return !section || (section.size === 0 && section.hasContents);
  };
  // DWARF counts in bytes, and its sections refer to each other in 32 bits.
  const canRefer = machine.layout.unitBits === 8 && machine.object.relocations.some(({ bits }) => bits === 32);
  if (lines.rows.size === 0 || !canRefer || !isFree(".debug_line")) return;
  const table = new DwarfWriter(assembly, ".debug_line");
  writeLineTable(table, lines);
  if ([".debug_info", ".debug_abbrev", ".debug_ranges"].every(isFree)) writeUnit(assembly, table.start);
}

function writeUnit(assembly: Assembly, lineTable: Location): void {
  const { lines, symbols, machine } = assembly;
  const shapes = new DwarfWriter(assembly, ".debug_abbrev");
  shapes.bytes(...abbreviations.unit, 0, 0, ...abbreviations.function, 0, 0, 0);

  const ranges = new DwarfWriter(assembly, ".debug_ranges");
  for (const [section, [first]] of lines.rows) {
    ranges.reference(first);
    ranges.reference(section.here);
  }
  ranges.section.reserve(2 * ranges.addressSize);

  const out = new DwarfWriter(assembly, ".debug_info");
  const name = lines.unitName ?? lines.files.find((it) => it !== undefined) ?? "";
  out.counted(() => {
    out.integer(2, dwarfVersion);
    out.reference(shapes.start, 4);
    out.bytes(out.addressSize, abbreviations.unit[0]);
    out.string(name);
    out.string("Passloom");
    out.integer(2, /\.(s|sx)$/i.test(name) ? languages.assembly : languages.c11);
    out.reference(lineTable, 4);
    out.integer(out.addressSize, 0);
    out.reference(ranges.start, 4);
    for (const { name, type, location, size, isExported } of symbols.byName.values()) {
      if (type !== "function" || !location || !lines.rows.has(location.fragment.section)) continue;
      out.bytes(abbreviations.function[0]);
      out.string(name);
      out.bytes(Number(isExported));
      out.reference(location);
      out.integer(4, Number(constantOf(machine, size) ?? 0));
    }
    out.bytes(0);
  });
}
