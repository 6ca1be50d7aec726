/** Applies `callbacks.ts` and `iteration.ts` to a bundle, a module at a time, and keeps the results for the next build. */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root, writeGenerated } from "./files.ts";

/** What the rewritten code calls. */
export const helpers = `
const $isArray = Array.isArray;
const $array = (...items) => items;
function $map(items, map) {
  if (!$isArray(items)) return items.map(map);
  const all = items.slice();
  for (let index = 0; index < all.length; index++) {
    const item = items[index];
    if (item !== undefined || index in items) all[index] = map(item, index, items);
  }
  return all;
}
function $first(items, count) {
  if ($isArray(items)) return items;
  const first = $array(), iterator = items[Symbol.iterator]();
  for (let step; first.length < count && !(step = iterator.next()).done; ) first.push(step.value);
  return first;
}
function $append(all, some) {
  if (!$isArray(some)) all.push(some);
  else for (let at = 0; at < some.length; at++) if (some[at] !== undefined || at in some) all.push(some[at]);
}
function $flatMap(items, map) {
  const all = $array();
  for (let index = 0, length = items.length; index < length; index++) {
    if (items[index] !== undefined || index in items) $append(all, map(items[index], index, items));
  }
  return all;
}
const $like = (items, all) => ($isArray(items) ? all : items.constructor.from(all));
const $itself = (item) => item;
const $powers = Array.from({ length: 65 }, (_, exponent) => 2 ** exponent);
const $twoToThe = (exponent) => $powers[exponent] ?? 2 ** exponent;`;

/** Rewritten code is longer, and every start pays for that. These parts have no share in a long compile. */
const unhurried = new RegExp(
  `^// packages/(${[
    "debugger|micro|microcode|protocol-framing|prover|targets-d0",
    "cli/src/(?!toolchain/threads)\\w+",
    "loops/src/nests|machine/src/describe|peephole/src/discover|tree-match/src/derive",
  ].join("|")})/`,
);

export async function quicken(script: string): Promise<string> {
  const path = join(root, "node_modules/.cache/passloom-bundle/modules.json");
  const rewriter = ["callbacks", "iteration", "quicken", "syntax"]
    .map((it) => readFileSync(new URL(`./${it}.ts`, import.meta.url)))
    .join();
  const kept = existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : {};
  const known = new Map<string, string>(kept.rewriter === rewriter ? kept.modules : []);
  const modules: [string, string][] = [];
  for (const text of script.split(/^(?=\/\/ packages\/)/m))
    modules.push([text, known.get(text) ?? (unhurried.test(text) ? text : await rewrite(text))]);
  writeGenerated(path, JSON.stringify({ rewriter, modules }));
  return [helpers, ...modules.map(([, rewritten]) => rewritten)].join("\n");
}

/** TypeScript's parser is loaded only if some module has changed. */
async function rewrite(text: string): Promise<string> {
  const [{ liftCallbacks }, { indexArrays }] = [await import("./callbacks.ts"), await import("./iteration.ts")];
  return indexArrays(liftCallbacks(text));
}
