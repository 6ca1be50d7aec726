/** Reads an executable's DWARF line tables, of versions 2 to 5, by running their programs. */
import { DwarfReader } from "./dwarf-reader.ts";
import type { ElfFile } from "./format.ts";

/** Code from `start` up to `end` that comes from one line. */
export interface LineRange {
  readonly start: number;
  readonly end: number;
  readonly path: string;
  readonly line: number;
}

/** In order of address. A table that is damaged gives what could be read of it. */
export function readLineRanges(elf: ElfFile): LineRange[] {
  const ranges: LineRange[] = [];
  const reader = new DwarfReader(elf, ".debug_line");
  try {
    while (!reader.isAtEnd) readTable(reader, ranges);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  return ranges.sort((one, other) => one.start - other.start);
}

export function lineAt(ranges: readonly LineRange[], address: number): LineRange | undefined {
  let [low, high] = [0, ranges.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ranges[middle].start <= address) low = middle + 1;
    else high = middle;
  }
  return address < ranges[low - 1]?.end ? ranges[low - 1] : undefined;
}

const opcodes = { extended: 0, copy: 1, address: 2, line: 3, file: 4, mostAddress: 8, fixedAddress: 9 };
const extended = { endSequence: 1, setAddress: 2 };

function readTable(reader: DwarfReader, ranges: LineRange[]): void {
  const end = reader.endOfCounted();
  const version = reader.integer(2);
  reader.offset += version >= 5 ? 2 : 0;
  const program = reader.endOfCounted();
  const step = reader.integer(1);
  reader.offset += version >= 4 ? 2 : 1;
  const [lineBase, lineRange, firstSpecial] = [
    (reader.integer(1) << 24) >> 24,
    reader.integer(1) || 1,
    reader.integer(1),
  ];
  const operandCounts = Array.from({ length: firstSpecial - 1 }, () => reader.integer(1));
  const paths = version >= 5 ? readDescribedFiles(reader) : readFiles(reader);
  reader.offset = program;

  let [address, file, line] = [0, 1, 1];
  let open: Omit<LineRange, "end"> | null = null;
  const addRow = (): void => {
    if (open && address > open.start) ranges.push({ ...open, end: address });
    open = { start: address, path: paths[file] ?? "?", line };
  };
  while (reader.offset < end) {
    const opcode = reader.integer(1);
    if (opcode === opcodes.extended) {
      const size = reader.leb128();
      const next = reader.offset + size;
      const kind = reader.integer(1);
      if (kind === extended.setAddress) address = reader.integer(size - 1);
      if (kind === extended.endSequence) {
        addRow();
        [address, file, line, open] = [0, 1, 1, null];
      }
      reader.offset = next;
    } else if (opcode >= firstSpecial) {
      address += step * Math.floor((opcode - firstSpecial) / lineRange);
      line += lineBase + ((opcode - firstSpecial) % lineRange);
      addRow();
    } else if (opcode === opcodes.copy) addRow();
    else if (opcode === opcodes.address) address += step * reader.leb128();
    else if (opcode === opcodes.line) line += reader.leb128(true);
    else if (opcode === opcodes.file) file = reader.leb128();
    else if (opcode === opcodes.mostAddress) address += step * Math.floor((0xff - firstSpecial) / lineRange);
    else if (opcode === opcodes.fixedAddress) address += reader.integer(2);
    else for (let left = operandCounts[opcode - 1]; left > 0; left--) reader.leb128();
  }
  reader.offset = end;
}

/** Folder 0 is where the compiler ran. */
function joined(folders: readonly string[], folder: number, name: string): string {
  return folder > 0 && folders[folder] && !name.startsWith("/") ? `${folders[folder]}/${name}` : name;
}

function readFiles(reader: DwarfReader): string[] {
  const [folders, paths] = [[""], [""]];
  for (let name = reader.string(); name !== ""; name = reader.string()) folders.push(name);
  for (let name = reader.string(); name !== ""; name = reader.string()) {
    const [folder] = [reader.leb128(), reader.leb128(), reader.leb128()];
    paths.push(joined(folders, folder, name));
  }
  return paths;
}

/** From version 5, each table begins by saying what fields its entries have. */
function readDescribedFiles(reader: DwarfReader): string[] {
  const kinds = { path: 1, folder: 2 };
  function readEntries(): Map<number, string | number>[] {
    const fields = Array.from({ length: reader.integer(1) }, () => [reader.leb128(), reader.leb128()]);
    const entries = [];
    for (let left = reader.leb128(); left > 0 && fields.length > 0; left--) {
      entries.push(new Map(fields.map(([kind, form]) => [kind, reader.field(form)])));
    }
    return entries;
  }
  const folders = readEntries().map((entry) => String(entry.get(kinds.path)));
  return readEntries().map((entry) => joined(folders, Number(entry.get(kinds.folder)), String(entry.get(kinds.path))));
}
