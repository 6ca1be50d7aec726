/** Writes out a section once it is laid out, and lists what is left for the linker. */
import type { Units } from "@passloom/ir";
import { type ConstantField, encode, type Relocation, unitHolding } from "@passloom/machine";
import { allocateUnits, largestContents } from "../object/units.ts";
import type { Assembly } from "./assembly.ts";
import { type Choice, describeRange, type Reference, resolve } from "./choice.ts";
import { integerUnits } from "./numbers.ts";
import { addressOf, type Section, type Tail } from "./section.ts";
import { fault, type Statement } from "./statements.ts";
import type { AssemblySymbol } from "./symbols.ts";
import { isConstant, requireValue, type Term } from "./values.ts";

export interface Fixup {
  readonly offset: number;
  readonly relocation: Relocation;
  readonly symbol: AssemblySymbol | null;
  readonly addend: number;
  readonly statement: Statement;
}

export class Contents {
  readonly units: Units;
  readonly fixups: Fixup[] = [];

  constructor(
    private readonly assembly: Assembly,
    readonly section: Section,
  ) {
    const { layout } = assembly.machine;
    const isTooLarge = section.size > (section.hasContents ? largestContents : 2 ** layout.pointer.bits - 1);
    this.units = allocateUnits(layout, section.hasContents && !isTooLarge ? section.size : 0);
    if (isTooLarge) {
      const largest = section.fragments.reduce((most, it) =>
        (it.tail?.size ?? 0) > (most.tail?.size ?? 0) ? it : most,
      );
      assembly.attempt(largest.tail?.statement ?? assembly.statement, () =>
        fault(`section ${section.name} is too large`),
      );
    } else if (section.hasContents) this.write();
  }

  private write(): void {
    const { assembly, section } = this;
    for (const { start, length, address, tail } of section.fragments) {
      if (length > 0) this.units.set(section.buffer.subarray(start, start + length), address);
      if (tail) assembly.attempt(tail.statement, () => this.writeTail(tail, address + length));
    }
    for (const patch of section.patches) {
      assembly.attempt(patch.statement, () => {
        if ("choice" in patch) this.writeInstruction(patch.choice, addressOf(patch));
        else this.writeDatum(patch.term, patch.units, addressOf(patch));
      });
    }
    const { codeAlign } = assembly.machine.dialect;
    for (const { statement } of section.startsOfCode.filter((start) => addressOf(start) % codeAlign !== 0)) {
      const hint = `put .balign ${codeAlign} before it`;
      assembly.attempt(statement, () => fault(`an instruction must lie at a multiple of ${codeAlign}`, hint));
    }
    this.fixups.sort((one, other) => one.offset - other.offset);
  }

  private writeTail(tail: Tail, start: number): void {
    if (tail.kind === "varying") this.units.set(tail.units(tail.size), start);
    else if (tail.kind === "relaxable") {
      tail.encodings[0].reduce((address, choice) => address + this.writeInstruction(choice, address), start);
    } else {
      // Whole copies of the pattern end where the padding does.
      const { pattern } = tail;
      const size = Math.min(tail.size, tail.sizeAt(start));
      const odd = size % pattern.length;
      if (pattern.some((unit) => unit !== 0)) {
        for (let index = odd; index < size; index++)
          this.units[start + index] = pattern[(index - odd) % pattern.length];
      }
    }
  }

  /** Gives its length. */
  private writeInstruction(choice: Choice, address: number): number {
    const { machine } = this.assembly;
    const { units, fixups, overflows } = encode(machine, resolve(machine, choice, this.section, address), address);
    for (const { parameter, value, origin } of overflows) {
      const subject =
        parameter.from === "zero" ? value.offset : `the target, at a distance of ${value.offset - origin},`;
      const isExcluded = parameter.excluded.includes(value.offset - origin);
      const reason = isExcluded ? "cannot be encoded" : `is out of range: it must be ${describeRange(parameter)}`;
      fault(`${subject} ${reason}`);
    }
    this.units.set(units, address);
    for (const field of fixups) this.relocateField(field, address);
    return units.length;
  }

  private relocateField({ parameter, value, word, low, origin }: ConstantField, address: number): void {
    const { layout, object } = this.assembly.machine;
    const { symbol, modifier } = value as Reference;
    const relocation = object.relocations.find(({ name }) => name === parameter.relocations[modifier ?? ""]);
    if (!relocation) fault(`'${symbol?.name ?? value.offset}' cannot stand here, where the linker cannot fill it in`);
    const ends = [low, low + (relocation.units - 1) * layout.unitBits].map((bit) => unitHolding(layout, word, bit));
    const offset = address + Math.min(...ends);
    this.addFixup(
      offset,
      relocation,
      symbol,
      value.offset + (relocation.relative ? offset - origin - relocation.round : 0),
    );
  }

  private writeDatum(term: Term, units: number, offset: number): void {
    const { machine } = this.assembly;
    const { layout } = machine;
    const value = requireValue(machine, term);
    if (isConstant(value)) {
      this.units.set(integerUnits(layout, value.offset, units), offset);
      return;
    }
    const { base, minus, modifier } = value;
    const from = minus?.location?.fragment.section === this.section ? minus.location : null;
    if (minus && !from) fault(`the distance from '${minus.name}' is not known, as it is not in this section`);
    const suits = (it: Relocation): boolean =>
      it.units === units && it.bits === units * layout.unitBits && it.shift === 0 && it.relative === (from !== null);
    const relocation = modifier === null ? machine.object.relocations.find(suits) : undefined;
    if (!relocation) fault(`the linker cannot fill in '${base?.name}' here, in ${units * layout.unitBits} bits`);
    this.addFixup(
      offset,
      relocation,
      base,
      Number(value.offset) + (from ? offset - addressOf(from) - relocation.round : 0),
    );
  }

  private addFixup(offset: number, relocation: Relocation, symbol: AssemblySymbol | null, addend: number): void {
    this.fixups.push({ offset, relocation, symbol, addend, statement: this.assembly.statement });
  }
}
