/** Turns a finished assembly into an ELF relocatable. */
import { type Description, type ElfRelocation, type ElfSymbol, specialSections } from "@passloom/machine";
import { holds, signed, storeField } from "../object/relocations.ts";
import { largestContents, octetsOf, octetsPerUnit } from "../object/units.ts";
import { type OutputSection, writeElf } from "../object/write-elf.ts";
import type { Assembly } from "./assembly.ts";
import { Contents, type Fixup } from "./contents.ts";
import { addressOf, type Section } from "./section.ts";
import { fault } from "./statements.ts";
import type { AssemblySymbol } from "./symbols.ts";
import { constantOf, isConstant, requireValue, type Term } from "./values.ts";

export function writeObject(assembly: Assembly): Uint8Array {
  const { machine } = assembly;
  checkTotalSize(assembly);
  const all = [...assembly.sections.values()].map((section) => new Contents(assembly, section));
  const numbers = new Map<Section | AssemblySymbol, number>(all.map(({ section }, index) => [section, index + 1]));
  // The symbol of each section has that section's number.
  const symbols = all.map(
    (_, index): ElfSymbol => ({ name: "", value: 0, size: 0, binding: "local", type: "section", section: index + 1 }),
  );
  for (const [symbol, entry] of namedSymbols(assembly, all, numbers)) numbers.set(symbol, symbols.push(entry));
  const sections = all.map((contents): OutputSection => {
    const { name, type, flags, align, size } = contents.section;
    const relocations = relocationsOf(assembly, contents, numbers);
    const octets = octetsOf(machine.layout, contents.units);
    return {
      name,
      type,
      flags,
      align,
      address: 0,
      size: size * octetsPerUnit(machine.layout),
      contents: octets,
      relocations,
    };
  });
  assembly.diagnostics.throwIfFailed();
  return writeElf(machine, { sections, symbols, entry: null });
}

function checkTotalSize(assembly: Assembly): void {
  // A section that is too large by itself is reported where it grew.
  const sizes = [...assembly.sections.values()].map((it) =>
    it.hasContents && it.size <= largestContents ? it.size : 0,
  );
  if (sizes.reduce((sum, size) => sum + size, 0) <= largestContents) return;
  assembly.attempt(assembly.statement, () => fault("the sections are too large together"));
  assembly.diagnostics.throwIfFailed();
}

type Numbers = ReadonlyMap<Section | AssemblySymbol, number>;

/** Local ones first. */
function namedSymbols(assembly: Assembly, all: readonly Contents[], numbers: Numbers): [AssemblySymbol, ElfSymbol][] {
  const referenced = new Set(all.flatMap(({ fixups }) => fixups.map(({ symbol }) => symbol)));
  const named = new Set(assembly.symbols.byName.values());
  for (const symbol of referenced) if (symbol && !symbol.location) named.add(symbol);
  const entries: [AssemblySymbol, ElfSymbol][] = [];
  for (const symbol of named) {
    const isWanted = symbol.isDefined ? !symbol.isTemporary : referenced.has(symbol);
    if (!isWanted && !(symbol.isDefined ? symbol.isExported : symbol.binding === "global")) continue;
    assembly.attempt(symbol.statement, () => {
      const entry = entryOf(assembly.machine, symbol, numbers);
      if (entry) entries.push([symbol, entry]);
    });
  }
  const isGlobal = ([, { binding }]: [AssemblySymbol, ElfSymbol]): number => Number(binding !== "local");
  return entries.sort((one, other) => isGlobal(one) - isGlobal(other));
}

function entryOf(machine: Description, symbol: AssemblySymbol, numbers: Numbers): ElfSymbol | null {
  const { name, commonAlign } = symbol;
  let [target, offset] = [symbol, 0];
  while (target.equals !== null) {
    const value = requireValue(machine, target.equals);
    offset += Number(value.offset);
    if (isConstant(value)) {
      return {
        name,
        value: offset,
        size: 0,
        binding: symbol.binding ?? "local",
        type: symbol.type,
        section: specialSections.absolute,
      };
    }
    if (value.base && !value.minus && (value.base.location || value.base.equals !== null)) target = value.base;
    else return symbol.isExported ? fault(`'${name}' cannot be exported, as its value is not defined here`) : null;
  }
  const sizeOf = (size: Term): number => Number(constantOf(machine, size) ?? 0);
  const described = {
    name,
    type: symbol.type === "none" ? target.type : symbol.type,
    size: sizeOf(symbol.size) || sizeOf(target.size),
  };
  const { location } = target;
  if (location) {
    const section = numbers.get(location.fragment.section) ?? 0;
    return { ...described, value: addressOf(location) + offset, binding: symbol.binding ?? "local", section };
  }
  const section = commonAlign === null ? specialSections.undefined : specialSections.common;
  return { ...described, value: commonAlign ?? 0, binding: symbol.binding === "weak" ? "weak" : "global", section };
}

function relocationsOf(assembly: Assembly, { fixups, units }: Contents, numbers: Numbers): ElfRelocation[] {
  const { layout, object } = assembly.machine;
  // A local label goes by its section's symbol.
  const localBase = ({ symbol }: Fixup): { section: Section; address: number } | null =>
    symbol?.location && !symbol.isExported
      ? { section: symbol.location.fragment.section, address: addressOf(symbol.location) }
      : null;
  const addendOf = (fixup: Fixup): number => fixup.addend + (localBase(fixup)?.address ?? 0);
  const ordered = object.addends === "in-place" ? paired(fixups) : fixups.map((fixup) => ({ fixup, partner: null }));
  return ordered.map(({ fixup, partner }) => {
    const { offset, relocation } = fixup;
    const owner = localBase(fixup)?.section ?? fixup.symbol;
    const entry = { offset, type: relocation.number, symbol: owner ? (numbers.get(owner) ?? 0) : 0 };
    const addend = addendOf(fixup);
    if (object.addends === "explicit") return { ...entry, addend };
    if (relocation.overflow !== "region" && !holds(layout, relocation, addend, 0)) {
      assembly.attempt(fixup.statement, () => fault(`the offset ${addend} is too large for ${relocation.name}`));
    }
    const lowPart = partner ? signed(addendOf(partner), partner.relocation.bits) : 0;
    storeField(layout, { relocation, contents: units, offset }, addend - lowPart);
    return { ...entry, addend: null };
  });
}

/**
 * A linker finds the low bits of a high part's addend in the next low part for that symbol. So each high part goes
 * just before the low part that suits it best, wherever the two are in the code. One that has none goes last.
 */
function paired(fixups: readonly Fixup[]): { fixup: Fixup; partner: Fixup | null }[] {
  const highs = fixups.filter(({ relocation }) => relocation.pairedWith !== null);
  const others = fixups.filter(({ relocation }) => relocation.pairedWith === null);
  const lows = new Map<AssemblySymbol | null, Map<string, Fixup>>();
  for (const fixup of highs.length > 0 ? others.toReversed() : []) {
    const { symbol, relocation, addend } = fixup;
    lows.set(
      symbol,
      (lows.get(symbol) ?? new Map()).set(relocation.name, fixup).set(`${relocation.name} ${addend}`, fixup),
    );
  }
  const waiting = new Map<Fixup | null, Fixup[]>();
  for (const high of highs) {
    const [candidates, name] = [lows.get(high.symbol), high.relocation.pairedWith ?? ""];
    const partner = candidates?.get(`${name} ${high.addend}`) ?? candidates?.get(name) ?? null;
    const served = waiting.get(partner) ?? [];
    served.push(high);
    waiting.set(partner, served);
  }
  return [...others, null].flatMap((partner) => [
    ...(waiting.get(partner) ?? []).map((fixup) => ({ fixup, partner })),
    ...(partner ? [{ fixup: partner, partner: null }] : []),
  ]);
}
