import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { writeAtomically } from "../../packages/cli/src/node/write-atomically.ts";

export const root = fileURLToPath(new URL("../../", import.meta.url));

/** The text of each file below a folder of the repository, by its path there, in order. */
export function readFolder(folder: string, pattern = /./, encoding: BufferEncoding = "utf8"): Record<string, string> {
  const base = join(root, folder);
  const paths = existsSync(base) ? readdirSync(base, { recursive: true, encoding: "utf8" }) : [];
  const files = paths
    .map((path) => path.replaceAll(sep, "/"))
    .filter((path) => pattern.test(path) && statSync(join(base, path)).isFile());
  return Object.fromEntries(files.sort().map((path) => [path, readFileSync(join(base, path), encoding)]));
}

/** Another build, or a running compiler, may be reading the file. */
export function writeGenerated(path: string, content: string | Uint8Array): void {
  if (existsSync(path) && readFileSync(path).equals(Buffer.from(content))) return;
  mkdirSync(dirname(path), { recursive: true });
  writeAtomically(path, content);
}

export function moduleOf(value: unknown): string {
  return `export default ${JSON.stringify(value)};\n`;
}

/** The inverse of `moduleOf`. */
export function jsonIn(module: string): string {
  return module.slice("export default ".length, module.lastIndexOf(";"));
}

/** The source of a function that loads such a module on demand. */
export function loaderOf(file: string): string {
  return `async () => (await import(${JSON.stringify(`./${file}`)})).default`;
}
