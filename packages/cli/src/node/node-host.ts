import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { fail } from "@passloom/ir";
import type { Host } from "../toolchain/host.ts";
import { shippedFile } from "./shipped.ts";
import { readAll, write } from "./streams.ts";
import { codeOf, reasonOf } from "./system-errors.ts";
import { startThreads } from "./threads.ts";

const absences = ["ENOENT", "ENOTDIR", "EISDIR", "ENAMETOOLONG", "ERR_INVALID_ARG_VALUE"];

/** Gives the toolchain the real files, and remembers which of them it read. */
export class NodeHost implements Host {
  readonly pathsRead = new Set<string>();
  /** Without the user's own passes, and with standard input. */
  readonly filesRead = new Map<string, Uint8Array>();
  readonly startThreads = startThreads;
  readonly defaultTarget = process.env.PASSLOOM_TARGET || undefined;

  get installFolder(): string {
    return fileURLToPath(new URL("../..", import.meta.url));
  }

  read(path: string): Uint8Array | null {
    // A pipe can be read only once.
    const isPipe = path === "-" || path.startsWith("/dev/");
    const bytes = (isPipe && this.filesRead.get(path)) || (path === "-" ? readAll() : this.readFile(path));
    if (bytes) this.filesRead.set(path, bytes);
    return bytes;
  }

  private readFile(path: string): Uint8Array | null {
    try {
      // A device such as /dev/zero never ends. Of the endless ones, only a pipe is worth reading.
      const status = statSync(path, { throwIfNoEntry: false });
      if (!status) return null;
      const isDevice = status.isCharacterDevice() || status.isBlockDevice();
      if (isDevice && !/^\/dev\/(null|stdin)$/.test(path)) throw new Error("it is a device");
      const { buffer, byteOffset, length } = readFileSync(path);
      this.pathsRead.add(path);
      return new Uint8Array(buffer, byteOffset, length);
    } catch (error) {
      return absences.includes(codeOf(error)) ? null : fail(`cannot read '${path}': ${reasonOf(error)}`);
    }
  }

  log(text: string): void {
    write(2, text);
  }

  now(): Date {
    const fixed = process.env.SOURCE_DATE_EPOCH ?? "";
    return /^\d{1,11}$/.test(fixed) ? new Date(Number(fixed) * 1000) : new Date();
  }

  list(folder: string): string[] | null {
    if (!existsSync(folder) || !statSync(folder).isDirectory()) return null;
    const isFile = (path: string): boolean =>
      statSync(join(folder, path), { throwIfNoEntry: false })?.isFile() ?? false;
    return readdirSync(folder).filter(isFile).sort();
  }

  async importModule(specifier: string, from: string): Promise<object | null> {
    const { importModule } = await import("./import-module.ts");
    return importModule(specifier, from, this.pathsRead);
  }

  async cached(name: string, key: string, make: () => Promise<Uint8Array>): Promise<Uint8Array> {
    return (key === "" && shippedFile(name)) || (await import("./cache.ts")).cached(name, key, make);
  }
}
