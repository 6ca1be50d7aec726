/** Generates a `targets-*` package's tables from its folder of machines/, for every choice of variants. */
import { once } from "node:events";
import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { unpackDescription } from "@passloom/machine";
import { build } from "esbuild";
import type * as Machines from "../machines.ts";
import { loaderOf, moduleOf, readFolder, root, writeGenerated } from "./files.ts";

/** Derives what is not in the cache on all the processors, before it writes the tables. */
export async function generateAllTables(machines: readonly string[]): Promise<void> {
  generator ??= bundledGenerator();
  const { isCached, machineFiles, variantsOf } = await generator;
  const choices = machines.flatMap((name) =>
    subsetsOf(variantsOf(machineFiles(name))).map((it) => [name, it] as const),
  );
  const jobs = choices.filter((choice) => !isCached(...choice));
  const workerData = { generatorPath, jobs, taken: new Int32Array(new SharedArrayBuffer(4)) };
  const start = (): Worker => new Worker(new URL("./table-worker.mjs", import.meta.url), { workerData, execArgv: [] });
  await Promise.all(jobs.slice(0, availableParallelism()).map(() => once(start(), "exit")));
  for (const machine of machines) await generateTables(machine);
}

export async function generateTables(machine: string): Promise<void> {
  generator ??= bundledGenerator();
  const { machineFiles, packedMachine, variantsOf } = await generator;
  const write = (file: string, text: string): void =>
    writeGenerated(join(root, `packages/targets-${machine}/generated`, file), text);
  let title = "";
  const choices = subsetsOf(variantsOf(machineFiles(machine))).map((variants) => {
    const packed = packedMachine(machine, variants);
    const { name, features, layout, object, ...rest } = unpackDescription(packed);
    const file = `${[machine, ...variants].join("-")}.js`;
    write(file, moduleOf(packed));
    title ||= rest.title;
    const summary = {
      name,
      variants,
      features,
      byteOrder: layout.byteOrder,
      elfMachine: object.machine,
      elfFlags: object.flags,
    };
    return `    { ...${JSON.stringify(summary)}, load: ${loaderOf(file)} },\n`;
  });
  write("runtime.js", moduleOf(readFolder(`machines/${machine}/runtime`, /./, "latin1")));
  const fields = [
    `title: ${JSON.stringify(title)}`,
    `choices: [\n${choices.join("")}  ]`,
    `runtime: ${loaderOf("runtime.js")}`,
  ];
  write("tables.js", `export const tables = {\n  ${fields.join(",\n  ")},\n};\n`);
}

const generatorPath = join(root, "node_modules/.cache/passloom-machines/generator.cjs");
let generator: Promise<typeof Machines> | undefined;

/** tsx names each function as it is made, which would double the time that derivation takes. */
async function bundledGenerator(): Promise<typeof Machines> {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: ["tools/machines.ts"],
    bundle: true,
    platform: "node",
    conditions: ["passloom-source"],
    define: { "import.meta.url": JSON.stringify(pathToFileURL(generatorPath).href) },
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
    write: false,
  });
  writeGenerated(generatorPath, outputFiles[0].contents);
  return createRequire(import.meta.url)(generatorPath);
}

/** The smaller come first. */
function subsetsOf(items: readonly string[]): string[][] {
  const subsets: string[][] = [[]];
  for (const item of items) subsets.push(...subsets.map((subset) => [...subset, item]));
  return subsets.sort((a, b) => a.length - b.length);
}
