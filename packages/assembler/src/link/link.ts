/** The static linker. */
import { Diagnostics, fail } from "@passloom/ir";
import { type Description, type ElfSymbol, sectionTypes, specialSections } from "@passloom/machine";
import type { BinaryFile } from "../object/file.ts";
import { allocateUnits, octetsOf, octetsPerUnit, unitsOf } from "../object/units.ts";
import { type OutputSection, writeElf } from "../object/write-elf.ts";
import { checkLayout } from "./check.ts";
import { hasUsualName, markDebugging, markLive, needsKeep } from "./collect.ts";
import { addressOf, definitionIn, type InputObject, type InputSection, isAllocated } from "./inputs.ts";
import { type Gathered, layOut, provideBounds } from "./layout.ts";
import { type LinkMap, mapOf } from "./map.ts";
import { Relocator } from "./relocate.ts";
import { type Program, resolve } from "./resolve.ts";
import { adoptOrphans, distribute } from "./script/distribute.ts";
import { obey, symbolsOf } from "./script/obey.ts";
import { parseLinkerScript } from "./script/parse.ts";
import type { LinkerScript } from "./script/tree.ts";

export interface LinkOptions {
  /** The symbol or the address where the program starts, if not the script's or the machine's usual one. */
  readonly entry?: string;
  /** Where the code begins. */
  readonly baseAddress?: number;
  /** Where other output sections begin, by name. */
  readonly sectionStarts?: ReadonlyMap<string, number>;
  /** Symbols to take from archives and keep, though nothing refers to them. */
  readonly undefined?: readonly string[];
  /** As in GNU ld, this is the default under a script with `SECTIONS`. */
  readonly keepUnused?: boolean;
  /** An archive that is searched last. Its unused sections go even under a script, unless `keepUnused` is set. */
  readonly library?: BinaryFile;
  /** Leaves out the symbols and the debugging sections, or those sections alone. */
  readonly strip?: boolean;
  readonly stripDebugging?: boolean;
  /** The caller sees to its inputs and its format. */
  readonly script?: LinkerScript;
  onMap?(map: LinkMap): void;
}

/** Makes an ELF executable of objects and archives. Of two archives that define a name, the earlier one serves. */
export function link(inputs: readonly BinaryFile[], machine: Description, options: LinkOptions = {}): Uint8Array {
  const diagnostics = new Diagnostics();
  const { script = parseLinkerScript([]), baseAddress } = options;
  const { program, roots, entryName } = gather(inputs, machine, { ...options, script }, diagnostics);
  const distribution = distribute(script.commands, program);
  markLive(program, roots, droppingRule(script, options));
  if (!options.strip && !options.stripDebugging) markDebugging(program);

  const starts = new Map(options.sectionStarts);
  if (baseAddress !== undefined) starts.set(".text", baseAddress);
  const ready = script.hasSections ? [] : layOut(program, machine, starts);
  if (!script.hasSections) provideBounds(program, ready);
  const commands = script.hasSections ? adoptOrphans(script.commands, program, distribution) : script.commands;
  const { outputs, regions } =
    commands.length === 0
      ? { outputs: ready, regions: [] }
      : obey({ script: { ...script, commands }, distribution, starts, ready, roots }, program, machine);
  provideBounds(program, outputs);
  checkLayout(outputs, machine, diagnostics);

  const relocator = new Relocator(program, machine, diagnostics);
  const sections = outputs.map((output) => fill(output, machine, relocator));
  const entry = entryName === null ? usualEntry(program, outputs, machine) : addressNamed(program, entryName);
  const position = options.entry === undefined ? (script.entry?.position ?? null) : null;
  if (entry === null) diagnostics.error(`the entry symbol '${entryName}' is not defined`, position);
  diagnostics.throwIfFailed();
  if (script.hasSections && !outputs.some(({ members }) => members.length > 0) && options.keepUnused === false) {
    fail("every section was dropped as unused", null, "give the script an ENTRY, or KEEP the sections that start it");
  }
  options.onMap?.(mapOf(program, outputs, regions));
  const symbols = options.strip ? [] : symbolTable(program, outputs);
  return writeElf(machine, { sections, symbols, entry: entry ?? 0 });
}

/** Which objects a link would take, and whose definition each name would mean. */
export interface LinkResolution {
  readonly objects: readonly InputObject[];
  /** The names that the options and the script mention. */
  readonly roots: readonly string[];
  definerOf(name: string): InputObject | undefined;
}

export function resolveLink(
  inputs: readonly BinaryFile[],
  machine: Description,
  options: LinkOptions = {},
): LinkResolution {
  const diagnostics = new Diagnostics();
  const { program, roots, assigned } = gather(inputs, machine, options, diagnostics);
  diagnostics.throwIfFailed();
  const definerOf = (name: string): InputObject | undefined => program.globals.get(name)?.object ?? undefined;
  return { objects: program.objects, roots: [...roots, ...assigned], definerOf };
}

function gather(inputs: readonly BinaryFile[], machine: Description, options: LinkOptions, diagnostics: Diagnostics) {
  const { script = parseLinkerScript([]), library } = options;
  const { assigned, read } = symbolsOf(script);
  const entryName = options.entry ?? script.entry?.name ?? (script.hasSections ? null : machine.object.entry);
  const wanted = [...(entryName ? [entryName] : []), ...(options.undefined ?? []), ...script.externals, ...read];
  const program = resolve(library ? [...inputs, library] : inputs, machine, wanted, diagnostics, new Set(assigned));
  return { program, entryName, assigned, roots: entryName ? wanted : [machine.object.entry, ...wanted] };
}

function droppingRule(script: LinkerScript, { keepUnused, library }: LinkOptions): (section: InputSection) => boolean {
  if (keepUnused) return () => false;
  if (!script.hasSections) return hasUsualName;
  if (keepUnused === false) return needsKeep;
  return (section) => !!library && !!section.object?.path.startsWith(`${library.path}(`) && hasUsualName(section);
}

function addressNamed({ globals }: Program, name: string): number | null {
  const definition = globals.get(name);
  return definition ? addressOf(definition) : /^(0x[\da-f]{1,8}|\d{1,9})$/i.test(name) ? Number(name) : null;
}

/** A ROM starts by its vectors, and need not name an entry. */
function usualEntry(program: Program, outputs: readonly Gathered[], { object }: Description): number {
  return addressNamed(program, object.entry) ?? outputs.find(({ name }) => name === ".text")?.address ?? 0;
}

function fill(output: Gathered, { layout }: Description, relocator: Relocator): OutputSection {
  const { name, type, flags, align, address, loadAddress, end } = output;
  const isStored = type !== sectionTypes.nobits;
  const units = allocateUnits(layout, isStored ? end - address : 0);
  for (const member of isStored ? output.members : []) {
    const contents = unitsOf(layout, member.header.contents);
    const copy = units.subarray(member.address - address, member.address - address + contents.length);
    copy.set(contents);
    relocator.relocate(member, copy);
  }
  for (const { pattern, ...insert } of isStored ? output.inserts : []) {
    const room = units.subarray(insert.address - address, insert.end - address);
    for (let index = 0; index < room.length; index++) room[index] = pattern[index % pattern.length];
  }
  const size = (end - address) * octetsPerUnit(layout);
  return { name, type, flags, align, address, loadAddress, size, contents: octetsOf(layout, units), relocations: [] };
}

function symbolTable({ objects, globals }: Program, outputs: readonly Gathered[]): ElfSymbol[] {
  const numbers = new Map(outputs.flatMap(({ members }, index) => members.map((it) => [it, index + 1] as const)));
  const locals = objects.flatMap((object) =>
    object.symbols
      .filter(({ binding, name, section }) => binding === "local" && name !== "" && object.sections[section])
      .map((symbol) => definitionIn(object, symbol)),
  );
  return [...locals, ...globals.values()]
    .filter(({ section }) => !section || (section.isLive && (numbers.has(section) || isAllocated(section))))
    .map((definition) => ({
      ...definition.symbol,
      value: addressOf(definition),
      section: (definition.section && numbers.get(definition.section)) ?? specialSections.absolute,
    }));
}
