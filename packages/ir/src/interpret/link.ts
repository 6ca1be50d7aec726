/** Joins modules by their symbols, as a static linker would, and lays their data out in memory. */
import type { IrFunction } from "../core/function.ts";
import type { Datum, GlobalSymbol, Module } from "../core/module.ts";
import type { DataLayout } from "../core/target.ts";
import { Memory } from "./memory.ts";
import { trap } from "./stop.ts";

/** Where the addresses of functions begin, and how far apart they are. */
const firstCodeAddress = 256;
const codeSpacing = 4;

const arraySections = ["preinit_array", "init_array", "fini_array"] as const;

export class Program {
  readonly memory: Memory;
  /** What each code address stands for: a function, or a name that no module defines. */
  readonly code = new Map<number, IrFunction | string>();
  private readonly exported = new Map<string, GlobalSymbol>();
  private readonly addresses = new Map<GlobalSymbol | string, number>();
  private readonly definitions = new Set<GlobalSymbol>();

  /** `resolve` is asked for each missing name that the modules use, and for `roots`. */
  constructor(
    modules: readonly Module[],
    layout: DataLayout,
    roots: string[],
    resolve: (name: string) => Module | null,
  ) {
    const linked = new Set<Module>();
    const wanted = new Set(roots);
    const include = (module: Module | null): void => {
      if (!module || linked.has(module)) return;
      linked.add(module);
      this.define(module, modules.includes(module));
      for (const { linkage, name } of usedSymbols(module))
        if (linkage === "external" || linkage === "inline") wanted.add(name);
    };
    modules.forEach(include);
    for (const name of wanted) if (!this.exported.has(name)) include(resolve(name));

    const functions = [...linked].flatMap((module) => module.functions);
    for (const item of [...functions, ...[...wanted].filter((name) => !this.exported.has(name))]) {
      const address = firstCodeAddress + this.code.size * codeSpacing;
      this.code.set(address, item);
      this.addresses.set(typeof item === "string" ? item : item.symbol, address);
    }
    this.memory = new Memory(layout, firstCodeAddress + this.code.size * codeSpacing);
    this.place([...linked].flatMap((module) => module.globals.data));
  }

  /** A weak symbol that nothing defines is null. */
  addressOf(symbol: GlobalSymbol): number {
    const seen = new Set<GlobalSymbol>();
    let current = (symbol.linkage !== "internal" && this.exported.get(symbol.name)) || symbol;
    for (; current.aliasOf; current = current.aliasOf) {
      if (seen.has(current)) trap(`'${symbol.name}' is an alias of itself`);
      seen.add(current);
    }
    // With no definition elsewhere, an inline function's own body will do.
    const bound = this.definitions.has(current) ? current : (this.exported.get(current.name) ?? current);
    return this.addresses.get(bound) ?? this.addresses.get(bound.name) ?? 0;
  }

  /** The address of a name that the modules export, or else of the first internal one. */
  find(name: string): number | null {
    const symbol = this.exported.get(name) ?? [...this.definitions].find((defined) => defined.name === name);
    return symbol ? this.addressOf(symbol) : null;
  }

  /** The functions that `.init_array` or one of its kin lists. */
  listed(section: (typeof arraySections)[number]): number[] {
    const { memory } = this;
    const [start, end] = ["start", "end"].map((edge) => this.addresses.get(`__${section}_${edge}`) ?? 0);
    const step = memory.pointerType.bits / memory.layout.unitBits;
    const entry = (_: unknown, index: number): number =>
      memory.address(memory.load(memory.pointerType, start + index * step));
    return Array.from({ length: (end - start) / step }, entry);
  }

  /** The program's own definitions win over the library's, and strong ones over weak. */
  private define({ functions, globals }: Module, isProgram: boolean): void {
    const aliases = [...globals.symbols.values()].filter(({ aliasOf }) => aliasOf);
    for (const symbol of [...functions, ...globals.data].map(({ symbol }) => symbol).concat(aliases)) {
      if (symbol.linkage === "inline") continue;
      this.definitions.add(symbol);
      if (symbol.linkage === "internal") continue;
      const rival = this.exported.get(symbol.name);
      const isStrong = symbol.linkage === "external";
      if (!rival || (rival.linkage === "weak" && isStrong)) this.exported.set(symbol.name, symbol);
      else if (isStrong && isProgram) trap(`'${symbol.name}' is defined twice`);
    }
  }

  private place(data: Datum[]): void {
    const { memory, addresses } = this;
    const { statics, pointerType } = memory;
    const allocate = ({ symbol, size }: Datum): void => {
      if (!addresses.has(symbol)) addresses.set(symbol, statics.allocate(size, symbol.align));
    };
    for (const section of arraySections) {
      const members = data.filter(({ symbol }) => symbol.section?.startsWith(`.${section}`));
      addresses.set(`__${section}_start`, statics.allocate(0, memory.layout.stackAlign));
      members.sort((a, b) => priorityOf(a) - priorityOf(b)).forEach(allocate);
      addresses.set(`__${section}_end`, statics.end);
    }
    data.forEach(allocate);
    addresses.set("_end", statics.allocate(0, memory.layout.stackAlign));
    for (const { symbol, contents, references } of data) {
      const base = addresses.get(symbol) as number;
      memory.view(base, contents.length).set(contents);
      for (const reference of references) {
        memory.store(
          pointerType,
          base + reference.offset,
          memory.pointer(this.addressOf(reference.symbol) + reference.addend),
        );
      }
    }
  }
}

function priorityOf({ symbol }: Datum): number {
  return Number(/\d+$/.exec(symbol.section ?? "")?.[0] ?? 2 ** 16);
}

function usedSymbols({ functions, globals }: Module): Set<GlobalSymbol> {
  const used = new Set<GlobalSymbol>();
  for (const fn of functions) {
    for (const { args } of fn.instructions()) for (const arg of args) if (arg.op === "global") used.add(arg.symbol);
  }
  for (const { references } of globals.data) for (const { symbol } of references) used.add(symbol);
  for (const { aliasOf } of globals.symbols.values()) if (aliasOf) used.add(aliasOf);
  return used;
}
