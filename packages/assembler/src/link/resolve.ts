/** Decides which objects take part, and which definition each global name means. */
import type { Diagnostics } from "@passloom/ir";
import { type Description, type ElfSymbol, sectionFlags, sectionTypes, specialSections } from "@passloom/machine";
import { type ArchiveMember, archiveSymbols, isArchive } from "../object/archive.ts";
import type { BinaryFile } from "../object/file.ts";
import { octetsPerUnit } from "../object/units.ts";
import { type Definition, definitionIn, type InputObject, type InputSection, loadObject } from "./inputs.ts";

export interface Program {
  readonly objects: readonly InputObject[];
  readonly sections: readonly InputSection[];
  readonly globals: Map<string, Definition>;
}

/** Every object takes part, and any member of an archive that defines a name that is still wanted. */
export function resolve(
  inputs: readonly BinaryFile[],
  machine: Description,
  roots: readonly string[],
  diagnostics: Diagnostics,
  /** The names that a script defines. */
  assigned: ReadonlySet<string>,
): Program {
  const objects: InputObject[] = [];
  const globals = new Map<string, Definition>();
  const offered = new Map<string, { archive: string; member: ArchiveMember }>();
  const taken = new Set<ArchiveMember>();
  const wanted = new Set(roots);

  function add(object: InputObject): void {
    objects.push(object);
    for (const symbol of object.symbols) {
      if (symbol.binding === "local") continue;
      if (symbol.section !== specialSections.undefined) define(definitionIn(object, symbol));
      else if (symbol.binding === "global") wanted.add(symbol.name);
    }
  }

  function define(definition: Definition): void {
    const { symbol } = definition;
    const rival = globals.get(symbol.name);
    if (!rival || rankOf(definition) > rankOf(rival)) globals.set(symbol.name, definition);
    else if (isCommon(symbol) && isCommon(rival.symbol)) {
      const [size, value] = [Math.max(symbol.size, rival.symbol.size), Math.max(symbol.value, rival.symbol.value)];
      globals.set(symbol.name, { ...rival, symbol: { ...symbol, size, value } });
    } else if (rankOf(definition) === rankOf(rival) && symbol.binding === "global") {
      diagnostics.error(
        `'${symbol.name}' is defined in both ${rival.object?.path} and ${definition.object?.path}`,
        null,
      );
    }
  }

  for (const file of inputs) {
    if (!isArchive(file.bytes)) add(loadObject(file, machine, false));
    else {
      for (const [name, member] of archiveSymbols(file.bytes, file.path)) {
        if (!offered.has(name)) offered.set(name, { archive: file.path, member });
      }
    }
  }
  for (const name of wanted) {
    const { archive, member } = offered.get(name) ?? {};
    if (!member || globals.has(name) || assigned.has(name) || taken.has(member)) continue;
    taken.add(member);
    add(loadObject({ path: `${archive}(${member.name})`, bytes: member.bytes }, machine, true));
  }
  const sections = objects.flatMap((object) => object.sections.filter((it) => it !== null));
  return { objects, sections: sections.concat(allocateCommons(globals, machine)), globals };
}

/** What a symbol in a relocation stands for, if anything. */
export function definitionOf({ globals }: Program, object: InputObject, symbol: ElfSymbol): Definition | undefined {
  if (symbol.binding === "local") return definitionIn(object, symbol);
  const definition = globals.get(symbol.name);
  // A guard stands in for a library's name in every object that imports it, but the guard's own.
  const isImported = symbol.section === specialSections.undefined && definition?.object?.isFromArchive !== false;
  const guard = isImported ? globals.get(`__guarded_${symbol.name}`) : undefined;
  return guard && guard.object !== object ? guard : definition;
}

function isCommon({ section }: ElfSymbol): boolean {
  return section === specialSections.common;
}

/** Strong beats common, and common beats weak. Between two of a kind, the program's own beats a library's. */
function rankOf({ symbol, object }: Definition): number {
  if (isCommon(symbol)) return 2;
  return (symbol.binding === "weak" ? 0 : 3) + (object?.isFromArchive ? 0 : 1);
}

/** Gives each common symbol a section of its own. Until then, its value is its alignment. */
function allocateCommons(globals: Map<string, Definition>, { layout }: Description): InputSection[] {
  const commons = [...globals.values()].filter(({ symbol }) => isCommon(symbol));
  return commons.map(({ symbol, object }) => {
    const header = {
      ...{ name: ".bss", type: sectionTypes.nobits, flags: sectionFlags.alloc | sectionFlags.write },
      size: symbol.size * octetsPerUnit(layout),
      align: 2 ** Math.ceil(Math.log2(symbol.value || 1)),
      contents: new Uint8Array(),
    };
    const section = { object: null, header, relocations: [], isLive: false, address: 0 };
    globals.set(symbol.name, { symbol: { ...symbol, value: 0 }, object, section });
    return section;
  });
}
