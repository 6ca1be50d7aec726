/**
 * Chooses the section of each function and datum, as the operands of `.section`. Each has its own, so that the linker
 * can drop it. But a static function that only one other needs lies with that one, where short calls reach it.
 */
import { type Datum, type GlobalSymbol, type Globals, gatheredSections } from "@passloom/ir";
import { bytesOfText, type MachineFunction } from "@passloom/machine";
import { quoteUnits } from "./data.ts";

/** ELF numbers sections in 16 bits, and each may have another for its relocations. */
const mostSections = 25_000;

export class SectionPlan {
  private readonly hosts: ReadonlyMap<string, string | null>;
  /** The flags of the sections that the source names, which suit all that is in them. */
  private readonly namedFlags = new Map<string, Set<string>>();
  private readonly opened = new Set<string>();

  constructor(functions: readonly MachineFunction[], globals: Globals) {
    this.hosts = hostsOf(functions, globals);
    const note = ({ section }: GlobalSymbol, flag: string): void => {
      if (section !== null) this.namedFlags.set(section, (this.namedFlags.get(section) ?? new Set("a")).add(flag));
    };
    for (const { symbol, readOnly } of globals.data) note(symbol, readOnly && !isArray(symbol.section) ? "a" : "w");
    for (const { symbol } of functions) note(symbol, "x");
  }

  ofFunction({ symbol }: MachineFunction): string {
    return this.named(symbol) ?? this.own(".text", this.hosts.get(symbol.name) ?? symbol.name, '"ax",@progbits');
  }

  ofTables({ symbol }: MachineFunction): string {
    return this.own(".rodata", symbol.name, '"a",@progbits');
  }

  ofDatum({ symbol, readOnly, contents, references }: Datum): string {
    const isZero = references.length === 0 && contents.every((unit) => unit === 0);
    const [family, flags] = readOnly
      ? [".rodata", '"a",@progbits']
      : isZero
        ? [".bss", '"aw",@nobits']
        : [".data", '"aw",@progbits'];
    return this.named(symbol) ?? this.own(family, symbol.name, flags);
  }

  private named({ section }: GlobalSymbol): string | null {
    if (section === null) return null;
    if (section === gatheredSections.zero) return `${section},"aw",@nobits`;
    // What Passloom keeps for its own later use is no part of the program.
    if (section.startsWith(".passloom.")) return `${section.replace(/[^\w.]/g, "_")},""`;
    const name = /^[\w.]+$/.test(section) ? section : quoteUnits(bytesOfText(section));
    return `${name},"${[...(this.namedFlags.get(section) ?? [])].join("")}"`;
  }

  private own(family: string, owner: string, flags: string): string {
    const name = `${family}.${owner.replace(/^\./, "").replace(/[^\w.]/g, "_")}`;
    if (this.opened.size < mostSections) this.opened.add(name);
    return `${this.opened.has(name) ? name : family},${flags}`;
  }
}

function isArray(section: string | null): boolean {
  return /^\.(preinit|init|fini)_array/.test(section ?? "");
}

/** For each static function, the one function from outside that it is reached through, or null if there are more. */
function hostsOf(functions: readonly MachineFunction[], { data, symbols }: Globals): Map<string, string | null> {
  const isGuest = ({ linkage, section, used }: GlobalSymbol): boolean =>
    linkage === "internal" && section === null && !used;
  const guests = new Map(functions.filter(({ symbol }) => isGuest(symbol)).map((fn) => [fn.symbol.name, fn]));
  const hosts = new Map<string, string | null>();
  const pending: [MachineFunction, string | null][] = [];
  const reach = (name: string, host: string | null): void => {
    const [guest, known] = [guests.get(name), hosts.get(name)];
    if (!guest || known === host || known === null) return;
    hosts.set(name, known === undefined ? host : null);
    pending.push([guest, known === undefined ? host : null]);
  };
  for (const { references } of data) for (const { symbol } of references) reach(symbol.name, null);
  for (const { aliasOf } of symbols.values()) if (aliasOf) reach(aliasOf.name, null);
  for (const fn of functions)
    if (!guests.has(fn.symbol.name)) pending.push([fn, fn.symbol.section === null ? fn.symbol.name : null]);
  for (const [fn, host] of pending) {
    for (const { operands } of fn.blocks.flatMap(({ instructions }) => instructions)) {
      for (const { args } of operands) {
        for (const arg of args) if (typeof arg !== "number" && typeof arg.base === "string") reach(arg.base, host);
      }
    }
  }
  return hosts;
}
