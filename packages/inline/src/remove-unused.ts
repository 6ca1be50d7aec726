import { type Datum, defineUnitPass, type GlobalSymbol, irForm, type Module, origins } from "@passloom/ir";
import { symbolsIn } from "./call-graph.ts";

export interface RemoveUnusedOptions {
  readonly keepInline: boolean;
}

/** Larger objects of zeros stay writable, where they take no room in the file. */
const largestZeroConstant = 16;

/** Removes the functions and data that nothing outside the unit can reach, and finds the data that is never written. */
export const removeUnused = defineUnitPass<RemoveUnusedOptions>({
  name: "remove-unused",
  summary: "Removes unreachable functions and data, and marks unwritten data read-only",
  options: {
    type: "object",
    additionalProperties: false,
    properties: {
      keepInline: { type: "boolean", default: false, description: "Keep the bodies that serve only for inlining" },
    },
  },
  requires: irForm,
  runUnit(module, { options, remarks }) {
    const { globals, functions } = module;
    const { data } = globals;
    if (!options.keepInline) {
      module.functions = functions.filter(({ symbol }) => symbol.linkage !== "inline");
      for (const { symbol } of functions) if (symbol.linkage === "inline") symbol.linkage = "external";
    }
    const reached = reachableSymbols(module);
    for (const { symbol, position } of module.functions) {
      if (!reached.has(symbol)) remarks?.did(position, `removed '${symbol.name}', which nothing calls any more`);
    }
    module.functions = module.functions.filter(({ symbol }) => reached.has(symbol));
    globals.data = data.filter(({ symbol }) => reached.has(symbol));
    for (const [name, symbol] of globals.symbols) if (!reached.has(symbol)) globals.symbols.delete(name);

    const constants = unwrittenData(module);
    globals.data = globals.data.map((datum) => (constants.has(datum) ? { ...datum, readOnly: true } : datum));
    return module.functions.length < functions.length || globals.data.length < data.length || constants.size > 0;
  },
});

function reachableSymbols({ functions, globals }: Module): Set<GlobalSymbol> {
  const named = new Map<GlobalSymbol, () => GlobalSymbol[]>();
  for (const fn of functions) named.set(fn.symbol, () => symbolsIn(fn));
  for (const { symbol, references } of globals.data) named.set(symbol, () => references.map((to) => to.symbol));
  const isExported = (symbol: GlobalSymbol): boolean =>
    symbol.linkage === "weak" || (symbol.linkage === "external" && (named.has(symbol) || symbol.aliasOf !== null));
  const reached = new Set([...globals.symbols.values()].filter((symbol) => symbol.used || isExported(symbol)));
  for (const symbol of reached) {
    if (symbol.aliasOf) reached.add(symbol.aliasOf);
    for (const next of named.get(symbol)?.() ?? []) reached.add(next);
  }
  return reached;
}

function unwrittenData({ functions, globals }: Module): Set<Datum> {
  const candidates = new Map(globals.data.filter(mayBeConstant).map((datum) => [datum.symbol, datum]));
  for (const { references } of globals.data) for (const { symbol } of references) candidates.delete(symbol);
  for (const { aliasOf } of globals.symbols.values()) if (aliasOf) candidates.delete(aliasOf);
  for (const fn of functions) {
    if (candidates.size === 0) break;
    const named = symbolsIn(fn).filter((symbol) => candidates.has(symbol));
    if (named.length === 0) continue;
    const objects = fn.analysis(origins);
    const writes = fn.instructions().filter(({ op }) => op === "store" || op === "copy" || op === "clear");
    const written = new Set(writes.map(({ args }) => objects.objectOf(args[0])));
    for (const symbol of named) {
      const object = objects.objectOf(fn.globalAddress(symbol));
      if (object?.leaks || written.has(object)) candidates.delete(symbol);
    }
  }
  return new Set(candidates.values());
}

function mayBeConstant({ symbol, readOnly, size, contents, references }: Datum): boolean {
  if (readOnly || symbol.linkage !== "internal" || symbol.used || symbol.section !== null) return false;
  return size <= largestZeroConstant || references.length > 0 || contents.some((unit) => unit !== 0);
}
