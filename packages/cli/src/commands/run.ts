import { fail } from "@passloom/ir";
import { simulate } from "@passloom/simulator";
import { UsageError } from "../flags/flag-table.ts";
import type { Options } from "../flags/options.ts";
import { parseArguments } from "../flags/parse-arguments.ts";
import { confinedFiles } from "../node/confined-files.ts";
import { connectLines } from "../node/serial-files.ts";
import { read, write } from "../node/streams.ts";
import { tunedForCompiling } from "../node/tuning.ts";
import { programOf } from "../toolchain/commands.ts";
import { showDiagnostics } from "../toolchain/encoding.ts";
import { romBytes } from "../toolchain/execute.ts";
import type { Host } from "../toolchain/host.ts";
import { isMicrocoded } from "../toolchain/microcode-files.ts";

/** Gives the program's status. */
export async function run(args: readonly string[], host: Host): Promise<number> {
  const options = parseArguments("run", args, host);
  checkScheduling(options);
  const files = options.folders.length > 0 ? confinedFiles(options.folders) : undefined;
  const { target, executable } = await tunedForCompiling(() => programOf(options, host));
  if (options.profiles && isMicrocoded(target.machine)) throw new UsageError("microcode cannot be profiled");
  if (isMicrocoded(target.machine)) return (await import("./run-microcode.ts")).runMicrocode(executable, options);
  const settings = {
    args: [options.inputs[0].path, ...options.programArguments],
    maxSteps: options.maxSteps,
    now: () => Math.floor(Date.now() / 1000),
    read,
    write,
  };
  if (options.explore) {
    const { runExplore } = await import("./run-explore.ts");
    return runExplore(target.machine, executable, { ...settings, maxSchedules: options.maxSchedules });
  }
  const profiler = options.profiles ? new (await import("../toolchain/profile.ts")).Profiler() : null;
  const { profileOutput } = options;
  const counts = profileOutput === null ? null : await import("./run-counts.ts");
  const atEnd = counts?.profileWriter(profileOutput as string, target.machine, executable, host);
  const serial = connectLines(
    options.serialLines,
    options.inputs.map(({ path }) => path),
    host,
  );
  const { status, fault, warning, instructions, cycles, cache } = simulate(target.machine, executable, {
    ...settings,
    files,
    serialLines: serial.lines,
    schedule: options.schedule,
    onStep: profiler?.count,
    atEnd,
  });
  serial.save();
  if (warning) write(2, showDiagnostics([{ severity: "warning", message: warning.message, position: null }]));
  if (options.stats) write(2, `instructions: ${instructions}\ncycles: ${cycles}\nbytes: ${romBytes(executable)}\n`);
  if (options.stats && cache) write(2, `cache accesses: ${cache.accesses}\ncache misses: ${cache.misses}\n`);
  if (profiler) write(2, profiler.report(executable, host));
  if (fault) fail(fault.message, null, fault.kind === "max-steps" ? "--max-steps set this limit" : undefined);
  return (status ?? 0) & 0xff;
}

function checkScheduling({ explore, schedule, maxSchedules, serialLines, folders, stats, profiles }: Options): void {
  if (maxSchedules && !explore) throw new UsageError("'--max-schedules' needs '--explore'");
  if (explore && (schedule || stats || profiles || folders.length > 0)) {
    throw new UsageError(
      "'--explore' runs the program many times, and takes no '--replay', '--stats', '--profile' or '--dir'",
    );
  }
  if ((explore || schedule) && serialLines.length > 0) {
    throw new UsageError("a program has no devices under '--explore' or '--replay'", "let a process play the device");
  }
}
