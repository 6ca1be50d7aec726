/** Runs gcc's builds of the benchmark on the simulator, which must count the instructions that the emulator counts. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { simulate } from "@passloom/simulator";
import { benchmarkPrograms, buildWithGcc, type Program } from "../bench/programs.ts";
import { loadMachine } from "../machines.ts";
import { checkCases, type Suite, sampleOf } from "./suite.ts";
import { emulate, platformOf } from "./support/platforms.ts";

export const counts: Suite = {
  name: "counts",
  summary: "the simulator runs gcc's builds of the benchmark, and counts instructions as QEMU does",
  run(options) {
    const cases = options.targets.flatMap((target) => {
      const programs = options.sample ? sampleOf(benchmarkPrograms(), 3, target) : benchmarkPrograms();
      return (options.levels ?? ["O2"]).flatMap((level) =>
        programs.map((program) => {
          const name = `${target}-${level}-${program.name}`;
          return { name, check: () => compare(target, program, level, join(options.scratch, name)) };
        }),
      );
    });
    return checkCases(cases, options);
  },
};

async function compare(target: string, program: Program, level: string, folder: string): Promise<string | null> {
  const { machine, variants } = platformOf(target);
  const { executable } = await buildWithGcc(target, program, level, folder);
  const { stderr } = await emulate(target, executable, { count: true });
  const expected = Number(/instructions: (\d+)/.exec(stderr)?.[1]);
  const { status, fault, instructions } = simulate(loadMachine(machine, variants), readFileSync(executable));
  if (status !== 0) return fault?.message ?? `the status is ${status}`;
  // SIMH's count grows with the length of a string instruction's operands, so there it is only a bound.
  const agrees = machine === "vax" ? instructions <= expected : instructions === expected;
  return agrees ? null : `${instructions} instructions, where the emulator counts ${expected}`;
}
