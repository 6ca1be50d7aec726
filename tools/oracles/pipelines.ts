/** Any order of passes that the runner accepts must give right code. Each seed makes a pipeline and picks a program. */
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "@passloom/ir/testing";
import { loadMachine } from "../machines.ts";
import { randomPipeline } from "../pipelines/random-pipeline.ts";
import { csmithHeaders, referenceFor } from "./csmith/reference.ts";
import { type Case, checkCases, type Suite, type SuiteOptions } from "./suite.ts";
import { passloom } from "./support/passloom.ts";
import { projectPath } from "./support/places.ts";
import { emulate, platformOf } from "./support/platforms.ts";
import { firstDifference } from "./support/processes.ts";
import { tortureTests } from "./torture/tests.ts";

interface Subject {
  /** The source's path, last, and the flags that it needs. */
  readonly args: readonly string[];
  /** Null where only the status tells. */
  readonly output: string | null;
}

export const pipelines: Suite = {
  name: "pipelines",
  summary: "random pipelines that satisfy the contracts (--seeds FIRST-LAST), on torture, Csmith and test programs",
  run(options) {
    const [first, last] = options.seeds ?? [1, options.sample ? 40 : 600];
    const seeds = Array.from({ length: last - first + 1 }, (_, index) => first + index);
    return checkCases(
      seeds.map((seed) => caseOf(seed, options)),
      options,
    );
  },
};

function caseOf(seed: number, { targets, flags, scratch }: SuiteOptions): Case {
  const random = new Random(seed + 2 ** 20);
  const target = random.pick(targets);
  return {
    name: `${target} seed ${seed}`,
    async check() {
      const [pipeline, executable] = [join(scratch, `${seed}.yaml`), join(scratch, `${seed}`)];
      const { machine, variants = [] } = platformOf(target);
      writeFileSync(pipeline, await randomPipeline(seed, loadMachine(machine, variants).features));
      const { args, output } = await subjectOf(random, target, scratch);
      const blame = (fault: string): string => `${fault} (${pipeline} on ${args.at(-1)})`;
      const command = ["-t", target, "-w", "--verify-each", "--pipeline", pipeline, ...flags, ...args];
      await passloom([...command, "-o", executable]).catch(({ message }: Error) =>
        Promise.reject(new Error(blame(message))),
      );
      const { status, stdout } = await emulate(target, executable, { seconds: 60, cwd: scratch, flags });
      const fault = status === 0 ? output && firstDifference(stdout, output) : `the program ends with ${status}`;
      if (fault) return blame(`wrong code: ${fault}`);
      for (const path of [pipeline, executable]) rmSync(path);
      return null;
    },
  };
}

/** Torture tests are many and quick, and the others are long. */
async function subjectOf(random: Random, target: string, scratch: string): Promise<Subject> {
  const kind = random.below(8);
  if (kind === 0) {
    const { source, output } = await referenceFor(1 + random.below(40), platformOf(target).byteOrder, scratch);
    if (output) return { args: [csmithHeaders, source], output };
  }
  if (kind > 2) return { args: random.pick(tortureTests(target)).args, output: null };
  const folder = projectPath("test/programs");
  const files = readdirSync(folder).sort();
  const name = random.pick(files.filter((file) => file.endsWith(".c") && !files.includes(file.replace(/c$/, "in"))));
  return { args: [join(folder, name)], output: readFileSync(join(folder, name.replace(/c$/, "out")), "latin1") };
}
