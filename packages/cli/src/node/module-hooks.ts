/**
 * Node's resolution hooks, for users' passes. Types and analyses are compared by identity, so a pass must get the
 * running compiler's own `@passloom/ir`, whichever copy is installed beside it. It need not have one installed at all.
 */
import { readFileSync } from "node:fs";
import { isBuiltin, type ResolveHook } from "node:module";

/** Opens a request for a package as other files would find it. */
export const packageScheme = "passloom-package:";
export const notInstalled = "PASSLOOM_NOT_INSTALLED";

let shared = new Map<string, string>();

export function initialize(entries: [name: string, url: string][]): void {
  shared = new Map(entries);
}

export const resolve: ResolveHook = async (specifier, context, next) => {
  const url = shared.get(specifier);
  if (url) return { url, format: "module", shortCircuit: true };
  const found = specifier.startsWith(packageScheme)
    ? await resolvePackage(specifier.slice(packageScheme.length), context, next)
    : await next(specifier, context);
  return isModule(new URL(found.url)) ? { ...found, format: "module" } : found;
};

/** A lone file has no package.json to say that it is written with `import` and `export`. */
function isModule(url: URL): boolean {
  if (url.protocol !== "file:" || !/\.[jt]s$/.test(url.pathname)) return false;
  return /^(import|export)[ {]/m.test(readFileSync(url, "utf8"));
}

const resolvePackage: ResolveHook = async (request, context, next) => {
  const { specifier, parents }: { specifier: string; parents: string[] } = JSON.parse(decodeURIComponent(request));
  for (const parentURL of isBuiltin(specifier) || specifier.includes(":") ? [] : parents) {
    try {
      return await next(specifier, { ...context, parentURL });
    } catch (error) {
      if (!/^ERR_(MODULE_NOT_FOUND|INVALID_MODULE_SPECIFIER)$/.test(Object(error).code)) throw error;
    }
  }
  throw Object.assign(new Error(`'${specifier}' is not installed`), { code: notInstalled });
};
