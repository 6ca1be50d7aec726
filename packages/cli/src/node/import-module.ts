/** Loads a user's passes, from a file or an npm package. */
import { existsSync } from "node:fs";
import { register } from "node:module";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { isPath } from "@passloom/runner/check";
import { notInstalled, packageScheme } from "./module-hooks.ts";
import { codeOf } from "./system-errors.ts";

let hooks: Promise<void> | null = null;

export async function importModule(specifier: string, from: string, pathsRead: Set<string>): Promise<object | null> {
  const path = resolve(dirname(from), specifier);
  if (isPath(specifier) && !existsSync(path)) return null;
  hooks ??= registerHooks();
  await hooks;
  if (isPath(specifier)) {
    pathsRead.add(path);
    return import(pathToFileURL(path).href);
  }
  const parents = [from, "here"].map((parent) => pathToFileURL(parent).href);
  return import(packageScheme + encodeURIComponent(JSON.stringify({ specifier, parents }))).catch((error) => {
    if (codeOf(error) === notInstalled) return null;
    throw error;
  });
}

async function registerHooks(): Promise<void> {
  (await import("tsx/esm/api")).register({ tsconfig: false });
  const shared = { "@passloom/ir": "./ir.js", "@passloom/machine": "./machine.js" };
  const data = Object.entries(shared).map(([name, entry]) => [name, new URL(entry, import.meta.url).href]);
  register(new URL("./module-hooks.js", import.meta.url), { data });
}
