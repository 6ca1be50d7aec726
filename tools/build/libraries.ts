/** Compiles the C library for each target, with the compiler that has just been bundled. */
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Api from "@passloom/cli";
import { writeGenerated } from "./files.ts";

/** With `keepGoing`, a member that does not compile is reported and left out. */
export async function buildLibraries(dist: string, labels: readonly string[], keepGoing: boolean): Promise<void> {
  const api: typeof Api = await import(pathToFileURL(join(dist, "bundle/api.js")).href);
  for (const label of labels) {
    const target = await api.builtInTarget(label);
    const report = (path: string, error: unknown): void => {
      const message = `${label}: ${path}: ${error instanceof Error ? error.message : error}`;
      if (!keepGoing) throw new Error(message, { cause: error });
      console.error(message.split("\n", 3).join("\n"));
    };
    const archive = await api.buildLibrary(target, api.memoryHost({}), report);
    writeGenerated(join(dist, "lib", api.libraryName(target.label)), archive);
  }
}
