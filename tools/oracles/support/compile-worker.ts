/** A process that runs `passloom cc` again and again, which saves starting and warming the compiler for each case. */
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Api from "@passloom/cli";
import { type Diagnostic, formatDiagnostic } from "@passloom/ir";
import { compilerFolder } from "./places.ts";

export interface Compilation {
  /** `refused` is a fault that the compiler found in its input. */
  readonly failure: null | "refused" | "internal error" | "time-out";
  readonly message: string;
}

const api: Promise<typeof Api> = import(pathToFileURL(join(compilerFolder, "bundle/api.js")).href);
const made = new Map<string, Promise<Uint8Array>>();

const host: Api.Host = {
  read: (path) => (statSync(path, { throwIfNoEntry: false })?.isFile() ? readFileSync(path) : null),
  list: (folder) => (statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder).sort() : null),
  log() {},
  cached(name, key, make) {
    const shipped = join(compilerFolder, "lib", name);
    const isShipped = key === "" && existsSync(shipped);
    const bytes = made.get(name + key) ?? (isShipped ? Promise.resolve(readFileSync(shipped)) : make());
    made.set(name + key, bytes);
    return bytes;
  },
};

async function compile(args: readonly string[]): Promise<Compilation> {
  const { cc } = await api;
  try {
    const outputs = await cc(args, host);
    for (const { path, bytes } of outputs) writeFileSync(path, bytes, { mode: 0o755 });
    return { failure: null, message: "" };
  } catch (error) {
    const { diagnostics, message }: { diagnostics?: Diagnostic[]; message: string } = Object(error);
    const first = diagnostics?.find(({ severity }) => severity === "error");
    const text = (first ? formatDiagnostic(first) : message).split("\n", first ? 1 : 2).join(" ");
    return { failure: first ? "refused" : "internal error", message: text };
  }
}

// If the suite has gone, nobody is left to hear that the answer could not be sent.
process.on("message", async (args: string[]) => process.send?.(await compile(args), () => {}));
