/** Appends DWARF's kinds of field to a section that is already laid out. */
import { bytesOfText } from "@passloom/machine";
import type { Assembly } from "../assemble/assembly.ts";
import { integerUnits, leb128 } from "../assemble/numbers.ts";
import type { Location, Section } from "../assemble/section.ts";
import { AssemblySymbol } from "../assemble/symbols.ts";

export const dwarfVersion = 4;

export class DwarfWriter {
  readonly section: Section;
  readonly start: Location;
  readonly addressSize: number;

  constructor(
    private readonly assembly: Assembly,
    name: string,
  ) {
    this.section = assembly.sectionNamed(name);
    this.start = this.section.here;
    this.addressSize = assembly.machine.layout.pointer.bits / 8;
  }

  bytes(...values: number[]): void {
    this.section.append(values);
  }

  integer(size: number, value: number): void {
    this.section.append(integerUnits(this.assembly.machine.layout, value, size));
  }

  unsigned(value: number): void {
    this.section.append(leb128(value, false, 1));
  }

  signed(value: number): void {
    this.section.append(leb128(value, true, 1));
  }

  string(text: string): void {
    this.section.append(bytesOfText(`${text.replaceAll("\0", "")}\0`));
  }

  /** An address in the program, or an offset in another debugging section. The linker completes it. */
  reference(location: Location, units = this.addressSize): void {
    const { section, assembly } = this;
    const term = Object.assign(new AssemblySymbol(".", true, assembly.statement), { location });
    section.patches.push({ ...section.here, statement: assembly.statement, term, units });
    section.reserve(units);
  }

  /** Writes something after a count of its bytes. */
  counted(write: () => void): void {
    const { section } = this;
    const field = section.reserve(4);
    const start = section.size;
    write();
    section.buffer.set(integerUnits(this.assembly.machine.layout, section.size - start, 4), field);
  }
}
