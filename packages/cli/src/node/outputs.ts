import { existsSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { fail } from "@passloom/ir";
import { UsageError } from "../flags/flag-table.ts";
import type { Output } from "../toolchain/build.ts";
import { write } from "./streams.ts";
import { reasonOf } from "./system-errors.ts";
import { writeAtomically } from "./write-atomically.ts";

/** Writes nothing if one of the outputs is among the files that were read, under whatever name. */
export function writeOutputs(outputs: readonly Output[], inputs: Iterable<string>): void {
  const existing = outputs.filter(({ path }) => path !== "-" && identityOf(path));
  const read = new Set(existing.length > 0 ? [...inputs].map(identityOf) : []);
  const clash = existing.find(({ path }) => read.has(identityOf(path)));
  if (clash) throw new UsageError(`the output '${clash.path}' is also an input`, "name another file with -o");
  for (const { path, bytes, isExecutable } of outputs) {
    if (path === "-") write(1, bytes);
    else writeFile(path, bytes, isExecutable ? 0o777 : 0o666);
  }
}

function writeFile(path: string, bytes: Uint8Array, mode: number): void {
  try {
    if (!existsSync(path)) writeAtomically(path, bytes, mode);
    else if (statSync(path).isFile()) writeAtomically(realpathSync(path), bytes, mode);
    else writeFileSync(path, bytes);
  } catch (error) {
    fail(`cannot write '${path}': ${reasonOf(error)}`);
  }
}

/** Null for what is not a regular file, such as /dev/null. */
function identityOf(path: string): string | null {
  const status = existsSync(path) ? statSync(path, { bigint: true }) : null;
  return status?.isFile() ? `${status.dev}:${status.ino}` : null;
}
