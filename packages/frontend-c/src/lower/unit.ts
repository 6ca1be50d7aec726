/** Lowers what other files can see, and all that it refers to. */
import {
  type DataReference,
  type Datum,
  type GlobalSymbol,
  type IrFunction,
  Module,
  withinFunction,
} from "@passloom/ir";
import type { Image } from "../constants/image.ts";
import { findAttribute } from "../semantics/attributes.ts";
import { aliasedBy } from "../semantics/define.ts";
import type { Entity } from "../semantics/entity.ts";
import type { Translation } from "../semantics/translation.ts";
import { hasQualifier, sizeOf } from "../types/types.ts";
import { lowerFunction } from "./function.ts";
import { type Anonymous, Symbols } from "./symbols.ts";

const tables = { constructor: ".init_array", destructor: ".fini_array" };
const defaultPriority = 65535;

export function lowerUnit(unit: Translation): Module {
  const module = new Module();
  const { globals } = module;
  const symbols = new Symbols(unit, globals);
  // Declared first, so that the output keeps the order of the source.
  const defined = unit.statics
    .filter((entity) => entity.isDefined || entity.has("alias"))
    .map((entity) => symbols.of(entity));
  const startup = Object.entries(tables).flatMap(([kind, section]) =>
    functionTables(unit, symbols, module, kind, section),
  );

  const needed = new Set(defined.filter(({ linkage, used }) => linkage === "external" || linkage === "weak" || used));
  for (const { symbol, references } of startup) needed.add(symbol).add(references[0].symbol);
  const definitions = new Map<GlobalSymbol, IrFunction | Datum>(startup.map((datum) => [datum.symbol, datum]));
  for (const symbol of needed) {
    const origin = symbols.origins.get(symbol);
    const definition = origin && define(unit, symbols, symbol, origin);
    if (symbol.aliasOf) needed.add(symbol.aliasOf);
    if (!definition) continue;
    definitions.set(symbol, definition);
    addReferences(definition, needed);
  }

  for (const symbol of globals.symbols.values()) {
    const definition = definitions.get(symbol);
    if (!needed.has(symbol)) globals.symbols.delete(symbol.name);
    else if (definition && "blocks" in definition) module.functions.push(definition);
    else if (definition) globals.data.push(definition);
  }
  globals.assembly = unit.assembly;
  globals.reserved = unit.statics.flatMap(({ register }) => (register?.role === "preserved" ? register.name : []));
  return module;
}

function define(
  unit: Translation,
  symbols: Symbols,
  symbol: GlobalSymbol,
  origin: Entity | Anonymous,
): IrFunction | Datum | null {
  if (origin.kind === "anonymous") return datumOf(symbols, symbol, origin.size, true, origin.image);
  const { type, body, image } = origin;
  const original = aliasedBy(unit, origin);
  if (original) symbol.aliasOf = symbols.of(original);
  if (original || !origin.isDefined) return null;
  if (body) return withinFunction(symbol.name, () => lowerFunction(unit, symbols, origin, body));
  const readOnly = hasQualifier(type, "const") && !hasQualifier(type, "volatile");
  return datumOf(symbols, symbol, Math.max(sizeOf(type), image?.extent ?? 0), readOnly, image);
}

function datumOf(symbols: Symbols, symbol: GlobalSymbol, size: number, readOnly: boolean, image: Image | null): Datum {
  const references: DataReference[] = [...(image?.references ?? [])]
    .sort(([a], [b]) => a - b)
    .map(([offset, { anchor, addend }]) => ({ offset, symbol: symbols.of(anchor), addend }));
  return { symbol, size, readOnly, contents: image?.contents ?? new Uint8Array(0), references };
}

function addReferences(definition: IrFunction | Datum, needed: Set<GlobalSymbol>): void {
  if (!("blocks" in definition)) for (const { symbol } of definition.references) needed.add(symbol);
  else {
    for (const { args } of definition.instructions())
      for (const each of args) if (each.op === "global") needed.add(each.symbol);
  }
}

/** A pointer to each constructor or destructor, in order of priority. */
function functionTables(
  { statics, types }: Translation,
  symbols: Symbols,
  { globals }: Module,
  kind: string,
  section: string,
): Datum[] {
  const priority = (entity: Entity): number => findAttribute(entity.attributes, kind)?.numbers[0] ?? defaultPriority;
  const functions = statics
    .filter((entity) => entity.body && entity.has(kind))
    .sort((a, b) => priority(a) - priority(b));
  const { size, align } = types.voidPointer;
  return functions.map((entity) => {
    const symbol = Object.assign(globals.symbol(`${entity.name}.${kind}`), {
      linkage: "internal",
      align,
      section,
      used: true,
    });
    const references = [{ offset: 0, symbol: symbols.of(entity), addend: 0 }];
    return { symbol, size, readOnly: false, contents: new Uint8Array(0), references };
  });
}
