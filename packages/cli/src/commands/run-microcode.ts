import { fail } from "@passloom/ir";
import { readMb, simulateMicrocode } from "@passloom/microcode";
import { UsageError } from "../flags/flag-table.ts";
import type { Options } from "../flags/options.ts";
import { read, write } from "../node/streams.ts";

/** Runs a .MB file, and gives its status. */
export function runMicrocode(executable: Uint8Array, options: Options): number {
  if (options.programArguments.length > 0 || options.folders.length > 0) {
    throw new UsageError("microcode has no arguments and no files", "it can read its standard input");
  }
  if (options.explore || options.schedule || options.serialLines.length > 0) {
    throw new UsageError("microcode has no processes and no serial lines");
  }
  const image = readMb(executable, options.inputs[0].path);
  const next = new Uint8Array(1);
  const { status, fault, instructions, cycles } = simulateMicrocode(image, {
    maxSteps: options.maxSteps,
    read: () => (read(next) > 0 ? next[0] : -1),
    write,
  });
  if (options.stats) write(2, `instructions: ${instructions}\ncycles: ${cycles}\nwords: ${image.used}\n`);
  if (fault) fail(fault.message, null, fault.kind === "max-steps" ? "--max-steps set this limit" : undefined);
  return status ?? 0;
}
