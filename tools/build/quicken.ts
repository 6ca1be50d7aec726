/** Applies `iteration.ts` to a bundle, a module at a time, and keeps the results for the next build. */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root, writeGenerated } from "./files.ts";

/** What the rewritten code calls. */
export const helpers = `
const $isArray = Array.isArray;
function $first(items, count) {
  if ($isArray(items)) return items;
  const first = [], iterator = items[Symbol.iterator]();
  for (let step; first.length < count && !(step = iterator.next()).done; ) first.push(step.value);
  return first;
}
function $flatMap(items, map) {
  if (!$isArray(items)) return items.flatMap(map);
  const all = [];
  for (let index = 0, length = items.length; index < length; index++) {
    if (items[index] === undefined && !(index in items)) continue;
    const some = map(items[index], index, items);
    if (!$isArray(some)) all.push(some);
    else for (let at = 0; at < some.length; at++) if (some[at] !== undefined || at in some) all.push(some[at]);
  }
  return all;
}
const $itself = (item) => item;
const $powers = Array.from({ length: 65 }, (_, exponent) => 2 ** exponent);
const $twoToThe = (exponent) => $powers[exponent] ?? 2 ** exponent;`;

export async function quicken(script: string): Promise<string> {
  const path = join(root, "node_modules/.cache/passloom-bundle/modules.json");
  const rewriter = readFileSync(new URL("./iteration.ts", import.meta.url), "utf8");
  const kept = existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : {};
  const known = new Map<string, string>(kept.rewriter === rewriter ? kept.modules : []);
  const modules: [string, string][] = [];
  for (const text of script.split(/^(?=\/\/ packages\/)/m))
    modules.push([text, known.get(text) ?? (await import("./iteration.ts")).indexArrays(text)]);
  writeGenerated(path, JSON.stringify({ rewriter, modules }));
  return [helpers, ...modules.map(([, rewritten]) => rewritten)].join("\n");
}
