/** The static linker. */
import { Diagnostics } from "@passloom/ir";
import { type Description, type ElfSymbol, sectionTypes, specialSections } from "@passloom/machine";
import type { BinaryFile } from "../object/file.ts";
import { allocateUnits, octetsOf, octetsPerUnit, unitsOf } from "../object/units.ts";
import { type OutputSection, writeElf } from "../object/write-elf.ts";
import { markLive } from "./collect.ts";
import { addressOf, definitionIn } from "./inputs.ts";
import { type Gathered, layOut } from "./layout.ts";
import { Relocator } from "./relocate.ts";
import { type Program, resolve } from "./resolve.ts";

export interface LinkOptions {
  /** The symbol where the program starts, if not the machine's usual one. */
  readonly entry?: string;
  /** Where the code begins. */
  readonly baseAddress?: number;
  /** Symbols to take from archives and keep, though nothing refers to them. */
  readonly undefined?: readonly string[];
  readonly keepUnused?: boolean;
  /** Leaves out the symbols. */
  readonly strip?: boolean;
}

/** Makes an ELF executable of objects and archives. Of two archives that define a name, the earlier one serves. */
export function link(inputs: readonly BinaryFile[], machine: Description, options: LinkOptions = {}): Uint8Array {
  const diagnostics = new Diagnostics();
  const entryName = options.entry ?? machine.object.entry;
  const roots = [entryName, ...(options.undefined ?? [])];
  const program = resolve(inputs, machine, roots, diagnostics);
  markLive(program, roots, options.keepUnused ?? false);
  const outputs = layOut(program, machine, options.baseAddress);
  const relocator = new Relocator(program, machine, diagnostics);
  const sections = outputs.map((output) => fill(output, machine, relocator));
  const entry = program.globals.get(entryName);
  if (!entry) diagnostics.error(`the entry symbol '${entryName}' is not defined`, null);
  diagnostics.throwIfFailed();
  const symbols = options.strip ? [] : symbolTable(program, outputs);
  return writeElf(machine, { sections, symbols, entry: entry ? addressOf(entry) : 0 });
}

function fill(output: Gathered, { layout }: Description, relocator: Relocator): OutputSection {
  const { name, type, flags, align, address, end } = output;
  const units = allocateUnits(layout, type === sectionTypes.nobits ? 0 : end - address);
  for (const member of output.members) {
    const contents = unitsOf(layout, member.header.contents);
    const copy = units.subarray(member.address - address, member.address - address + contents.length);
    copy.set(contents);
    relocator.relocate(member, copy);
  }
  const size = (end - address) * octetsPerUnit(layout);
  return { name, type, flags, align, address, size, contents: octetsOf(layout, units), relocations: [] };
}

function symbolTable({ objects, globals }: Program, outputs: readonly Gathered[]): ElfSymbol[] {
  const numbers = new Map(outputs.flatMap(({ members }, index) => members.map((it) => [it, index + 1] as const)));
  const locals = objects.flatMap((object) =>
    object.symbols
      .filter(({ binding, name, section }) => binding === "local" && name !== "" && object.sections[section])
      .map((symbol) => definitionIn(object, symbol)),
  );
  return [...locals, ...globals.values()]
    .filter(({ section }) => section?.isLive ?? true)
    .map((definition) => ({
      ...definition.symbol,
      value: addressOf(definition),
      section: (definition.section && numbers.get(definition.section)) ?? specialSections.absolute,
    }));
}
