/** Writes `.debug_line`: a program for DWARF's line machine, with a sequence for each section of code. */
import { addressOf, type Section } from "../assemble/section.ts";
import type { Lines, Row } from "./lines.ts";
import { type DwarfWriter, dwarfVersion } from "./writer.ts";

const opcodes = { extended: 0, advanceAddress: 2, advanceLine: 3, setFile: 4, setColumn: 5 };
const extended = { endSequence: 1, setAddress: 2 };
/** How many operands each standard opcode has. The special opcodes come after them. */
const operandCounts = [0, 1, 1, 1, 1, 0, 0, 0, 1, 0, 0, 1];
const firstSpecial = operandCounts.length + 1;
/** A special opcode moves the line by one of these amounts, and the address too. */
const lineBase = -5;
const lineRange = 14;

export function writeLineTable(out: DwarfWriter, { files, rows }: Lines): void {
  // DWARF 5 has a file 0, which here goes last.
  const names = [...Array.from(files.slice(1), (name) => name || "?"), ...(files[0] ? [files[0]] : [])];
  out.counted(() => {
    out.integer(2, dwarfVersion);
    out.counted(() => {
      const [shortestInstruction, operationsInEach, isStatement, noFolders] = [1, 1, 1, 0];
      out.bytes(shortestInstruction, operationsInEach, isStatement, lineBase & 0xff, lineRange, firstSpecial);
      out.bytes(...operandCounts, noFolders);
      for (const name of names) {
        out.string(name);
        // Its folder, time and size.
        out.bytes(0, 0, 0);
      }
      out.bytes(0);
    });
    for (const [section, own] of rows) writeSequence(out, section, own, names.length);
  });
}

function writeSequence(out: DwarfWriter, section: Section, rows: readonly Row[], lastFile: number): void {
  let [address, file, line, column] = [addressOf(rows[0]), 1, 1, 0];
  const perform = (opcode: number, operand: number): void => {
    out.bytes(opcode);
    if (opcode === opcodes.advanceLine) out.signed(operand);
    else out.unsigned(operand);
  };
  out.bytes(opcodes.extended, 1 + out.addressSize, extended.setAddress);
  out.reference(rows[0]);
  for (const row of rows) {
    if ((row.file || lastFile) !== file) perform(opcodes.setFile, row.file || lastFile);
    if (row.column !== column) perform(opcodes.setColumn, row.column);
    let [lines, units] = [row.line - line, addressOf(row) - address];
    if (lines < lineBase || lines >= lineBase + lineRange) {
      perform(opcodes.advanceLine, lines);
      lines = 0;
    }
    const special = firstSpecial + lines - lineBase;
    if (special + lineRange * units > 0xff) {
      perform(opcodes.advanceAddress, units);
      units = 0;
    }
    out.bytes(special + lineRange * units);
    [address, file, line, column] = [addressOf(row), row.file || lastFile, row.line, row.column];
  }
  perform(opcodes.advanceAddress, section.size - address);
  out.bytes(opcodes.extended, 1, extended.endSequence);
}
