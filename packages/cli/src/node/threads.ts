/** Node's worker threads, which run the bundle too. */

import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import type { Thread } from "../toolchain/host.ts";
import { setTuning } from "./tuning.ts";

/** The main thread keeps most of the work, so more would be idle. */
const mostThreads = 3;

export function startThreads(count: number | null): Thread[] {
  const entry = fileURLToPath(new URL("./worker.cjs", import.meta.url));
  const total = count ?? Math.min(availableParallelism(), mostThreads);
  if (total < 2 || !existsSync(entry)) return [];
  // V8 takes bytecode only under the flags that made it, so the threads put the others back once they have loaded.
  const tunes = setTuning(false);
  return Array.from({ length: total - 1 }, () => start(entry, tunes) ?? []).flat();
}

/** A thread that cannot start, or that dies, only leaves more for the main one to do. */
function start(entry: string, tunes: boolean): Thread | null {
  const threads: typeof import("node:worker_threads") = createRequire(import.meta.url)("node:worker_threads");
  const { port1, port2 } = new threads.MessageChannel();
  try {
    const worker = new threads.Worker(entry, { workerData: { port: port2, tunes }, transferList: [port2] });
    worker.on("error", () => {}).unref();
    return {
      send: (message) => port1.postMessage(message),
      receive: () => threads.receiveMessageOnPort(port1)?.message ?? null,
      stop() {
        port1.close();
        void worker.terminate();
      },
    };
  } catch {
    return null;
  }
}
