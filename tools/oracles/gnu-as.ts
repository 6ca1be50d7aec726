/** GNU as must accept what `-S` writes, and GNU ld must make a working program of it and our library. */
import { join } from "node:path";
import { benchmarkPrograms, compilations } from "../bench/programs.ts";
import { type Case, checkCases, type Suite, type SuiteOptions, sampleOf } from "./suite.ts";
import { passloom } from "./support/passloom.ts";
import { compilerFolder } from "./support/places.ts";
import { emulate, gccFor } from "./support/platforms.ts";
import { call } from "./support/processes.ts";
import { knownFailures, tortureTests } from "./torture/tests.ts";

interface Program {
  readonly name: string;
  /** The arguments that compile each of its files. */
  readonly files: readonly (readonly string[])[];
}

export const gnuAs: Suite = {
  name: "gnu-as",
  summary: "our assembly for the benchmark and torture programs, through GNU as and ld",
  run(options) {
    const reasonFor = knownFailures();
    const benchmarks = benchmarkPrograms().map((program) => ({ name: program.name, files: compilations(program) }));
    const cases = options.targets.flatMap((target) =>
      (options.levels ?? ["O2"]).flatMap((level): Case[] => {
        const tests = tortureTests(target).filter(({ name }) => reasonFor(name, target, level) === null);
        const programs = [...benchmarks, ...tests.map(({ name, args }) => ({ name, files: [args] }))];
        const chosen = options.sample
          ? [...sampleOf(benchmarks, 3, target), ...sampleOf(programs, 30, target)]
          : programs;
        return [...new Set(chosen)].map((program) => ({
          name: `${target} -${level} ${program.name}`,
          check: () => check(program, target, level, options),
        }));
      }),
    );
    return checkCases(cases, options);
  },
};

async function check(program: Program, target: string, level: string, options: SuiteOptions): Promise<string | null> {
  const executable = join(options.scratch, `${target}-${level}-${program.name}.elf`);
  const assemblies = program.files.map((_, index) => `${executable}.${index}.s`);
  for (const [index, args] of program.files.entries()) {
    await passloom(["-t", target, `-${level}`, ...options.flags, ...args, "-S", "-o", assemblies[index]]);
  }
  const link = ["-static", "-nostdlib", "-Wl,--gc-sections,-u,_start,-e,_start,-z,noexecstack"];
  await call([
    ...gccFor(target),
    ...link,
    ...assemblies,
    join(compilerFolder, `lib/libc-${target}.a`),
    "-o",
    executable,
  ]);
  const { status } = await emulate(target, executable, { seconds: 20, cwd: options.scratch });
  return status === 0 ? null : `the program ends with ${status}`;
}
