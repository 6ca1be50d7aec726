/** Compiles the C library for each target, with the compiler that has just been bundled, on all the processors. */
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";

/** With `keepGoing`, a member that does not compile is reported and left out. */
export async function buildLibraries(dist: string, labels: readonly string[], keepGoing: boolean): Promise<void> {
  const count = Math.min(availableParallelism(), labels.length);
  const shares = Array.from({ length: count }, (_, share) => labels.filter((_, index) => index % count === share));
  const api = pathToFileURL(join(dist, "bundle/api.js")).href;
  const workers = shares.map(
    (share) =>
      new Worker(new URL("./library-worker.mjs", import.meta.url), {
        workerData: { api, labels: share, keepGoing, folder: join(dist, "lib") },
        execArgv: [],
        // A roomy young generation saves much of the time that the collector takes.
        resourceLimits: { maxYoungGenerationSizeMb: 192 },
      }),
  );
  await Promise.all(workers.map((worker) => once(worker, "exit")));
}
