import { type DataCache, fail, faultInCache } from "@passloom/ir";
import type { Relocation, Settings } from "../../model/index.ts";
import type { Entry } from "../source/entry.ts";
import { hintFor } from "../source/phrase.ts";

type Plain = Readonly<Record<string, unknown>>;

const keys = ["name", "layout", "convention", "busBits", "dialect", "object"];

/** The machine's settings, with each variant's laid over them in turn. */
export function readSettings(root: Entry, variants: readonly string[]): Settings & { readonly busBits: number } {
  const layers = [root, ...variants.map((variant) => variantNamed(root, variant))];
  const setting = (key: string, base: unknown): unknown =>
    layers.reduce((value, layer) => overlay(value, layer.get(key)?.plain()), base);
  const written = Object.fromEntries(keys.map((key) => [key, setting(key, root.need(key).plain())]));
  const settings = written as unknown as Settings & { busBits: number };
  const listed = (key: string): string[] => layers.flatMap((layer) => layer.words(key).map(({ text }) => text));
  const defines = Object.entries(setting("defines", {}) as Plain).filter(([, value]) => value !== null);
  const dataCache = setting("dataCache", undefined) as DataCache | undefined;
  const cacheFault = dataCache && faultInCache(dataCache);
  if (cacheFault)
    layers
      .findLast((layer) => layer.get("dataCache"))
      ?.need("dataCache")
      .phrase.fail(cacheFault);
  return {
    ...settings,
    ...(dataCache && { dataCache }),
    features: [...new Set(listed("features"))].filter((feature) => !listed("without").includes(feature)),
    macros: Object.fromEntries(defines.map(([name, value]) => [name, String(value)])),
    object: { ...settings.object, relocations: readRelocations(root, settings.layout.unitBits) },
  };
}

/** Every feature that some choice of variants has. */
export function featuresOf(root: Entry): string[] {
  const layers = [root, ...root.fields("variants").map(({ value }) => value)];
  return layers.flatMap((layer) => layer.words("features").map(({ text }) => text));
}

export function variantNames(root: Entry): string[] {
  return root.fields("variants").map(({ key }) => key.text);
}

function variantNamed(root: Entry, name: string): Entry {
  const variant = root.get("variants")?.get(name);
  return variant ?? fail(`${root.need("name").text} has no variant '${name}'`, null, hintFor(name, variantNames(root)));
}

function overlay(base: unknown, change: unknown): unknown {
  if (change === undefined) return base;
  if (!isMap(base) || !isMap(change)) return change;
  return { ...base, ...Object.fromEntries(Object.entries(change).map(([key, it]) => [key, overlay(base[key], it)])) };
}

function isMap(value: unknown): value is Plain {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function readRelocations(root: Entry, unitBits: number): Relocation[] {
  const fields = root.fields("relocations");
  const names = fields.map(({ key }) => key.text);
  return fields.map(({ key, value }) => {
    const partner = value.get("pairedWith")?.phrase;
    if (partner && !names.includes(partner.text)) partner.unknown("relocation", names);
    const written = value.plain() as Partial<Relocation> & Pick<Relocation, "number" | "units">;
    const {
      number,
      units,
      bits = units * unitBits,
      shift = 0,
      round = 0,
      relative = false,
      pairedWith = null,
    } = written;
    const overflow = written.overflow ?? (relative ? "signed" : "either");
    return { name: key.text, number, units, bits, shift, round, relative, overflow, pairedWith };
  });
}
