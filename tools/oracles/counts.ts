/** Runs gcc's builds of the benchmark on the simulator, which must count the instructions that the emulator counts. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { simulate } from "@passloom/simulator";
import { benchmarkPrograms, buildWithGcc, type Program } from "../bench/programs.ts";
import { loadMachine } from "../machines.ts";
import { checkCases, type Suite, sampleOf } from "./suite.ts";
import { oraclePath, projectPath } from "./support/places.ts";
import { emulate, platformOf } from "./support/platforms.ts";
import { run } from "./support/processes.ts";

/** A program, and what sets its machine apart from the target's plain one. */
interface Trial {
  readonly program: Program;
  readonly variants?: readonly string[];
  readonly qemu?: readonly string[];
}

function rarer(name: string, ...flags: string[]): Program {
  const include = `-I${projectPath("test/benchmark/support/include")}`;
  return {
    name,
    heldOut: false,
    flags: [include, "-DEXPECTED=0", ...flags],
    sources: [projectPath("tools/oracles/steps/rarer.c")],
  };
}

const extraTrials: Readonly<Record<string, readonly Trial[]>> = {
  m68k: [{ program: rarer("68020", "-m68020"), variants: ["68020"], qemu: ["qemu-m68k", "-cpu", "m68020"] }],
  mips: [{ program: rarer("floats", "-DHARD_FLOAT") }],
};

export const counts: Suite = {
  name: "counts",
  summary: "the simulator runs gcc's builds of the benchmark, and counts instructions as QEMU does",
  run(options) {
    const cases = options.targets.flatMap((target) => {
      const programs = options.sample ? sampleOf(benchmarkPrograms(), 3, target) : benchmarkPrograms();
      const trials = [...programs.map((program) => ({ program })), ...(extraTrials[target] ?? [])];
      return (options.levels ?? ["O2"]).flatMap((level) =>
        trials.map((trial) => {
          const name = `${target}-${level}-${trial.program.name}`;
          return { name, check: () => compare(target, trial, level, join(options.scratch, name)) };
        }),
      );
    });
    return checkCases(cases, options);
  },
};

async function compare(target: string, trial: Trial, level: string, folder: string): Promise<string | null> {
  const platform = platformOf(target);
  const { program, variants = platform.variants, qemu } = trial;
  const { executable } = await buildWithGcc(target, program, level, folder);
  const { stderr } = await (qemu
    ? run([...qemu, "-plugin", oraclePath("count.so"), executable])
    : emulate(target, executable, { count: true }));
  const expected = Number(/instructions: (\d+)/.exec(stderr)?.[1]);
  const { status, fault, instructions } = simulate(loadMachine(platform.machine, variants), readFileSync(executable));
  if (status !== 0) return fault?.message ?? `the status is ${status}`;
  // SIMH's count grows with the length of a string instruction's operands, so there it is only a bound.
  const agrees = platform.machine === "vax" ? instructions <= expected : instructions === expected;
  return agrees ? null : `${instructions} instructions, where the emulator counts ${expected}`;
}
