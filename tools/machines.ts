/** Loads the descriptions in machines/, for tests and tools. */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import type { SourceFile } from "@passloom/ir";
import { createMachine, type Machine, unpackDescription } from "@passloom/machine";
import { compileDescription, packDescription, withRepertoire } from "@passloom/machine/describe";
import { withIdioms } from "@passloom/peephole/discover";
import { withDerivedRules } from "@passloom/tree-match/derive";

export { variantsOf } from "@passloom/machine/describe";

const root = findRoot(dirname(fileURLToPath(import.meta.url))) ?? findRoot(process.cwd()) ?? ".";
const compilerFolders = [
  ...["code", "describe", "evaluate", "pack", "selection"].map((folder) => join("packages/machine/src", folder)),
  "packages/tree-match/src/derive",
  ...["discover", "recognise", "symbolic"].map((folder) => join("packages/peephole/src", folder)),
];
const loaded = new Map<string, Machine>();

export function machineFiles(name: string): SourceFile[] {
  return filesIn(join("machines", name), /^[^/]+\.yaml$/);
}

export function loadMachine(name: string, variants: readonly string[] = []): Machine {
  const key = [name, ...variants.toSorted()].join("+");
  const machine = loaded.get(key) ?? createMachine(unpackDescription(packed(key, machineFiles(name), variants)));
  loaded.set(key, machine);
  return machine;
}

/** The entry is good for one state of the files and of the compiler. */
function cacheEntry(key: string, files: readonly SourceFile[]): { path: string; hash: string; text: string | null } {
  const inputs = [...files, ...compilerFolders.flatMap((folder) => filesIn(folder, /\.ts$/))];
  const hash = createHash("sha256").update(JSON.stringify(inputs)).digest("hex");
  const path = join(root, "node_modules/.cache/passloom-machines", key);
  const cached = existsSync(path) ? readFileSync(path, "utf8") : "";
  return { path, hash, text: cached.startsWith(hash) ? cached.slice(hash.length) : null };
}

export function isCached(name: string, variants: readonly string[]): boolean {
  return cacheEntry([name, ...variants.toSorted()].join("+"), machineFiles(name)).text !== null;
}

function packed(key: string, files: readonly SourceFile[], variants: readonly string[]): string {
  const { path, hash, text: cached } = cacheEntry(key, files);
  if (cached !== null) return cached;
  const text = packDescription(withRepertoire(withIdioms(withDerivedRules(compileDescription(files, variants)))));
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, hash + text);
  renameSync(`${path}.${process.pid}`, path);
  return text;
}

function filesIn(folder: string, pattern: RegExp): SourceFile[] {
  const names = readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).filter((it) => pattern.test(it));
  const paths = names.sort().map((name) => join(root, folder, name));
  return paths.map((path) => ({ path: relative(root, path), text: readFileSync(path, "utf8") }));
}

/** A bundled tool may lie anywhere, so the working folder is searched too. */
function findRoot(folder: string): string | null {
  if (existsSync(join(folder, "machines")) && existsSync(join(folder, "packages"))) return folder;
  return dirname(folder) === folder ? null : findRoot(dirname(folder));
}

/** The text that `unpackDescription` reads. */
export function packedMachine(name: string, variants: readonly string[]): string {
  return packed([name, ...variants.toSorted()].join("+"), machineFiles(name), variants);
}
