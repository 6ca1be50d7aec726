/**
 * The steps of the build that are not tsc's.
 *
 *   main.ts tables MACHINE         one target's tables
 *   main.ts cli                    all that the command needs, in packages/cli/dist
 *   main.ts into DIR [TARGET...]   the same in DIR/bin/passloom, for trying a change quickly: it has no playground,
 *                                  compiles the library only for the targets named, and keeps those that DIR has
 */
import { copyFileSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { tunedForCompiling } from "../../packages/cli/src/node/tuning.ts";
import { bundle } from "./bundle.ts";
import { embed } from "./embed.ts";
import { root, writeGenerated } from "./files.ts";
import { buildLibraries } from "./libraries.ts";
import { buildPlayground } from "./playground/site.ts";
import { writeSchemas } from "./schemas.ts";
import { generateAllTables, generateTables } from "./tables.ts";

/** Any other is compiled on first use. */
const shippedLibraries = ["m68k", "mips", "mipsel", "vax", "d0"];

const steps: Readonly<Record<string, (...args: string[]) => unknown>> = {
  tables: generateTables,

  async cli(): Promise<void> {
    const dist = join(root, "packages/cli/dist");
    const buildId = await buildCompiler(dist);
    await buildPlayground(join(dist, "playground"), buildId);
    const stamp = join(dist, "lib/build-id");
    if (existsSync(stamp) && readFileSync(stamp, "utf8") === buildId) return;
    rmSync(stamp, { force: true });
    await buildLibraries(dist, shippedLibraries, false);
    writeGenerated(stamp, buildId);
  },

  async into(given: string, ...targets: string[]): Promise<void> {
    const folder = resolve(process.env.INIT_CWD ?? ".", given);
    await buildCompiler(join(folder, "dist"));
    if (!existsSync(join(folder, "package.json"))) writeGenerated(join(folder, "package.json"), '{"type":"module"}\n');
    if (!existsSync(join(folder, "node_modules")))
      symlinkSync(join(root, "node_modules"), join(folder, "node_modules"));
    for (const part of ["bin", "cmake"])
      cpSync(join(root, "packages/cli", part), join(folder, part), { recursive: true });
    copyFileSync(join(root, "packages/cli/bin/passloom.js"), join(folder, "bin/passloom"));
    await buildLibraries(join(folder, "dist"), targets, true);
  },
};

async function buildCompiler(dist: string): Promise<string> {
  const targets = readdirSync(join(root, "packages")).filter((name) => name.startsWith("targets-"));
  await generateAllTables(targets.map((name) => name.slice("targets-".length)));
  const buildId = await embed();
  await writeSchemas();
  await bundle(join(dist, "bundle"));
  return buildId;
}

const [step, ...args] = process.argv.slice(2);
try {
  if (!Object.hasOwn(steps, step) || args.length < steps[step].length)
    throw new Error("usage: tables MACHINE | cli | into DIR [TARGET...]");
  await tunedForCompiling(async () => steps[step](...args));
} catch (error) {
  console.error(process.env.PASSLOOM_TRACE || !(error instanceof Error) ? error : error.message);
  process.exitCode = 1;
}
