/** Runs the built compiler in workers that outlast each compilation. */
import { type ChildProcess, fork } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { compilingFlags } from "../../../packages/cli/src/node/tuning.ts";
import type { Compilation } from "./compile-worker.ts";
import { compilerFolder } from "./places.ts";

const idle: ChildProcess[] = [];
/** A roomy young generation saves much of the time that the collector takes. */
const execArgv = [...process.execArgv, "--min-semi-space-size=64", "--max-semi-space-size=64", ...compilingFlags];

/** `args` are those of `passloom cc`. */
export function tryPassloom(args: readonly string[], seconds = 120): Promise<Compilation> {
  if (!existsSync(join(compilerFolder, "bundle/api.js"))) throw new Error("passloom is not built: run npm run build");
  const worker = idle.pop() ?? fork(new URL("./compile-worker.ts", import.meta.url), { execArgv });
  return new Promise((resolve) => {
    const timer = setTimeout(() => worker.kill("SIGKILL"), seconds * 1000);
    const finish = (compilation: Compilation): void => {
      clearTimeout(timer);
      worker.removeAllListeners("exit").removeAllListeners("message");
      resolve(compilation);
    };
    worker.on("exit", (code, signal) => {
      const message = worker.killed ? `the compiler took over ${seconds} s` : `the compiler died: ${code ?? signal}`;
      finish({ failure: worker.killed ? "time-out" : "internal error", message });
    });
    worker.on("message", (compilation: Compilation) => {
      // An idle worker must not keep this process alive. It ends when the channel closes.
      worker.unref();
      worker.channel?.unref();
      idle.push(worker);
      finish(compilation);
    });
    worker.send(args);
  });
}

/** Throws if the compilation fails. */
export async function passloom(args: readonly string[], seconds?: number): Promise<void> {
  const { failure, message } = await tryPassloom(args, seconds);
  if (failure) throw new Error(`${failure}: ${message}`);
}
