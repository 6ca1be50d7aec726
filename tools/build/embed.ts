/** Generates what the compiler carries inside it: the checked pipelines, the protocols, and the C library's headers and sources. */
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { storePlan } from "@passloom/runner";
import { checkContracts, readPipeline } from "@passloom/runner/check";
import { loaderOf, moduleOf, readFolder, root, writeGenerated } from "./files.ts";

const levels = ["O0", "O1", "O2", "Os"];

/** Needs the targets' tables. Gives the build's id. */
export async function embed(): Promise<string> {
  const write = (file: string, text: string): void => writeGenerated(join(root, "packages/cli/generated", file), text);
  write("headers.js", moduleOf(readFolder("packages/runtime", /^include\//, "latin1")));
  write("sources.js", moduleOf(readFolder("packages/runtime", /^src\/.*\.(?!ts$)\w+$/, "latin1")));
  write("protocols.js", moduleOf(readFolder("protocols", /\.yaml$/)));
  const files = Object.entries(readFolder("pipelines", /\.yaml$/));
  const pipelines = Object.fromEntries(files.map(([path, text]) => [path.replace(/\.yaml$/, ""), text]));
  const { version } = JSON.parse(readFileSync(join(root, "packages/cli/package.json"), "utf8"));
  const constants = { version, buildId: digestOfSources(), pipelines, plans: await checkedPlans(pipelines) };
  const lines = [
    ...Object.entries(constants).map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};`),
    `export const loadHeaders = ${loaderOf("headers.js")};`,
    `export const loadLibrarySources = ${loaderOf("sources.js")};`,
    `export const loadProtocols = ${loaderOf("protocols.js")};`,
  ];
  write("built-in.js", `${lines.join("\n")}\n`);
  return constants.buildId;
}

async function checkedPlans(pipelines: Record<string, string>): Promise<Record<string, unknown>> {
  const { builtInPasses: passes } = await import("../../packages/cli/src/toolchain/passes.ts");
  const { builtInMachines } = await import("../../packages/cli/src/targets.ts");
  const machines = builtInMachines.flatMap(({ tables }) => tables.choices);
  const builtIn = new Map(
    Object.entries(pipelines).map(([name, text]) => [name, { path: `pipelines/${name}.yaml`, text }]),
  );
  const plans: Record<string, unknown> = {};
  for (const [name, file] of [...builtIn].filter(([each]) => levels.includes(each))) {
    const plan = await readPipeline(file, { passes, builtIn });
    checkContracts(plan, machines, passes);
    plans[name] = storePlan(plan);
  }
  return plans;
}

function digestOfSources(): string {
  const packages = readdirSync(join(root, "packages"))
    .filter((name) => name !== "playground")
    .sort()
    .map((name) => `packages/${name}/src`);
  const folders = [...packages, "packages/runtime/include", "machines", "pipelines"];
  const hash = createHash("sha256");
  for (const folder of folders) hash.update(JSON.stringify(readFolder(folder, /(?<!\.test\.ts)$/)));
  return hash.digest("hex").slice(0, 16);
}
