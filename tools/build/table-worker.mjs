// Fills the cache of descriptions, taking jobs until none is left.
import { createRequire } from "node:module";
import { workerData } from "node:worker_threads";

const { generatorPath, jobs, taken } = workerData;
const { packedMachine } = createRequire(import.meta.url)(generatorPath);

for (let next = Atomics.add(taken, 0, 1); next < jobs.length; next = Atomics.add(taken, 0, 1))
  packedMachine(...jobs[next]);
