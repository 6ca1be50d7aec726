/** Patches the fields of sections that have their addresses. */
import { type Diagnostics, fail, suggestion, type Units } from "@passloom/ir";
import type { Description, ElfRelocation, ElfSymbol, Relocation } from "@passloom/machine";
import { holds, loadField, type Site, storeField } from "../object/relocations.ts";
import { addressOf, describePlace, type InputObject, type InputSection, isDebugging } from "./inputs.ts";
import { definitionOf, type Program } from "./resolve.ts";

const mostErrors = 50;
/** What debugging sections say of code that was dropped. A ROM has code at 0, and all ones selects a base address. */
const nowhere = -2;

export class Relocator {
  private readonly kinds: ReadonlyMap<number, Relocation>;
  /** The missing names that have been reported. */
  private readonly missing = new Set<string>();

  constructor(
    private readonly program: Program,
    private readonly machine: Description,
    private readonly diagnostics: Diagnostics,
  ) {
    this.kinds = new Map(machine.object.relocations.map((it) => [it.number, it]));
  }

  /** `contents` is the section's copy in the output. */
  relocate(section: InputSection, contents: Units): void {
    const { object } = section;
    // Type 0 does nothing, on every machine.
    const entries = section.relocations.filter(({ type }) => type !== 0);
    if (!object || entries.length === 0) return;
    const { layout } = this.machine;
    const sites = entries.map((entry) => this.siteOf(section, entry, contents));
    const addends = this.addendsOf(object, entries, sites);
    for (const [index, site] of sites.entries()) {
      const { relocation, offset } = site;
      const symbol = object.symbols[entries[index].symbol];
      const definition = definitionOf(this.program, object, symbol);
      const place = section.address + offset;
      const value = (definition ? addressOf(definition) : 0) + addends[index] - (relocation.relative ? place : 0);
      const isGone = definition?.section?.isLive === false;
      if (isDebugging(section)) {
        storeField(layout, site, isGone ? nowhere : value);
        continue;
      }
      if (isGone) {
        const name = symbol.name || definition?.section?.header.name;
        this.report(`the script discards '${name}', which is needed by ${describePlace(section, offset)}`);
      } else if (!definition && symbol.binding !== "weak") this.reportMissing(symbol, section, offset);
      else if (definition && !holds(layout, relocation, value, place)) {
        const name = symbol.name || definition.section?.header.name;
        const reason = value % 2 ** relocation.shift === 0 ? "out of reach of" : "misaligned for";
        this.report(`'${name}' is ${reason} ${relocation.name} in ${describePlace(section, offset)}`);
      }
      storeField(layout, site, value);
    }
  }

  private siteOf(section: InputSection, { type, offset }: ElfRelocation, contents: Units): Site {
    const relocation = this.kinds.get(type);
    if (!relocation) {
      const hint = "position-independent code and small data are not supported; compile with -fno-pic";
      return fail(`relocation type ${type} is unknown, in ${describePlace(section, offset)}`, null, hint);
    }
    if (offset + relocation.units > contents.length) {
      fail(`${section.object?.path} is truncated or damaged: a relocation lies outside ${section.header.name}`);
    }
    return { relocation, contents, offset };
  }

  /** An addend kept in place may have its low bits in the next relocation of the paired kind for the same symbol. */
  private addendsOf(object: InputObject, entries: readonly ElfRelocation[], sites: readonly Site[]): number[] {
    const addends = entries.map(({ addend }) => addend ?? 0);
    const following = new Map<string, number>();
    for (let index = entries.length - 1; index >= 0; index--) {
      const { addend, symbol } = entries[index];
      if (addend !== null) continue;
      const { name, pairedWith, overflow } = sites[index].relocation;
      const isSigned = overflow !== "region" || object.symbols[symbol].type !== "section";
      const own = loadField(this.machine.layout, sites[index], isSigned);
      addends[index] = own + (pairedWith === null ? 0 : (following.get(`${pairedWith} ${symbol}`) ?? 0));
      following.set(`${name} ${symbol}`, own);
    }
    return addends;
  }

  private reportMissing({ name }: ElfSymbol, section: InputSection, offset: number): void {
    if (this.missing.has(name)) return;
    this.missing.add(name);
    const owner = this.program.objects.find(({ symbols }) =>
      symbols.some((it) => it.name === name && it.binding === "local"),
    );
    const hint = owner
      ? `${owner.path} has a '${name}', but it is static`
      : suggestion(name, [...this.program.globals.keys()]);
    this.report(`undefined reference to '${name}' from ${describePlace(section, offset)}`, hint);
  }

  private report(message: string, hint?: string): void {
    this.diagnostics.error(message, null, hint);
    if (this.diagnostics.errorCount >= mostErrors) this.diagnostics.throwIfFailed();
  }
}
