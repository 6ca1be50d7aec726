// One thread's share of the libraries. It is JavaScript because Node 20 gives a thread no TypeScript loader.
import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { workerData } from "node:worker_threads";

const { api, labels, keepGoing, folder } = workerData;
const { buildLibrary, builtInTarget, libraryName, memoryHost } = await import(api);

mkdirSync(folder, { recursive: true });
for (const label of labels) {
  const target = await builtInTarget(label);
  const report = (member, error) => {
    const message = `${label}: ${member}: ${error instanceof Error ? error.message : error}`;
    if (!keepGoing) throw new Error(message, { cause: error });
    console.error(message.split("\n", 3).join("\n"));
  };
  const path = join(folder, libraryName(target.label));
  writeFileSync(`${path}.new`, await buildLibrary(target, memoryHost({}), report));
  renameSync(`${path}.new`, path);
}
