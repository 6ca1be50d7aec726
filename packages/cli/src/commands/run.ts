import { fail } from "@passloom/ir";
import { readElf, sectionFlags } from "@passloom/machine";
import { simulate } from "@passloom/simulator";
import { parseArguments } from "../flags/parse-arguments.ts";
import { confinedFiles } from "../node/confined-files.ts";
import { read, write } from "../node/streams.ts";
import { programOf } from "../toolchain/commands.ts";
import { showDiagnostics } from "../toolchain/encoding.ts";
import type { Host } from "../toolchain/host.ts";
import { isMicrocoded } from "../toolchain/microcode-files.ts";

/** Gives the program's status. */
export async function run(args: readonly string[], host: Host): Promise<number> {
  const options = parseArguments("run", args, host);
  const files = options.folders.length > 0 ? confinedFiles(options.folders) : undefined;
  const { target, executable } = await programOf(options, host);
  if (isMicrocoded(target.machine)) return (await import("./run-microcode.ts")).runMicrocode(executable, options);
  const { status, fault, warning, instructions, cycles, cache } = simulate(target.machine, executable, {
    args: [options.inputs[0].path, ...options.programArguments],
    maxSteps: options.maxSteps,
    now: () => Math.floor(Date.now() / 1000),
    read,
    write,
    files,
  });
  if (warning) write(2, showDiagnostics([{ severity: "warning", message: warning.message, position: null }]));
  if (options.stats) write(2, `instructions: ${instructions}\ncycles: ${cycles}\nbytes: ${bytesOf(executable)}\n`);
  if (options.stats && cache) write(2, `cache accesses: ${cache.accesses}\ncache misses: ${cache.misses}\n`);
  if (fault) fail(fault.message, null, fault.kind === "max-steps" ? "--max-steps set this limit" : undefined);
  return (status ?? 0) & 0xff;
}

/** Code and initialised data, as a ROM would hold them. */
function bytesOf(executable: Uint8Array): number {
  const { sections } = readElf(executable, "program");
  return sections.reduce((sum, { flags, contents }) => sum + (flags & sectionFlags.alloc ? contents.length : 0), 0);
}
