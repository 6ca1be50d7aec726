/** Bundles the command, split so that a run loads only the code that it needs. */
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { root, writeGenerated } from "./files.ts";

/** Users' passes import `ir` and `machine`, which share their chunks with `main`. */
const entryPoints = {
  main: "packages/cli/src/node/main.ts",
  api: "packages/cli/src/index.ts",
  "module-hooks": "packages/cli/src/node/module-hooks.ts",
  ir: "packages/ir/src/index.ts",
  machine: "packages/machine/src/index.ts",
};

/** commander, yaml and Ajv are CommonJS. */
const requireShim =
  'import { createRequire as makeRequire } from "node:module"; const require = makeRequire(import.meta.url);';

export async function bundle(outdir: string): Promise<void> {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints,
    outdir,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    conditions: ["passloom-source"],
    external: ["tsx", "z3-solver"],
    banner: { js: requireShim },
    write: false,
    logLevel: "error",
  });
  for (const { path, contents } of outputFiles) writeGenerated(path, contents);
  const current = new Set(outputFiles.map(({ path }) => path));
  for (const name of readdirSync(outdir))
    if (!current.has(join(outdir, name))) rmSync(join(outdir, name), { force: true });
}
