/** Random programs from Csmith must print the checksum that gcc's build prints. */
import { rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { csmithHeaders, type Reference, referenceFor } from "./csmith/reference.ts";
import { inParallel, type Suite, type SuiteOptions, sumOf, type Tally } from "./suite.ts";
import { tryPassloom } from "./support/passloom.ts";
import { emulate, platformOf } from "./support/platforms.ts";

export const csmith: Suite = {
  name: "csmith",
  summary: "Csmith's random programs (--seeds FIRST-LAST), against gcc's checksum",
  async run(options) {
    const [first, last] = options.seeds ?? [1, options.sample ? 12 : 100];
    const seeds = Array.from({ length: last - first + 1 }, (_, index) => first + index);
    const tallies: Tally[] = [];
    for (const target of options.targets) {
      const outcomes = await inParallel(seeds, (seed) => checkSeed(seed, target, options));
      const tally = sumOf(outcomes);
      const dropped = outcomes.filter(({ passed, failed }) => passed + failed === 0).length;
      console.log(
        `${target}, seeds ${first}-${last}: ${tally.passed} agree; gcc's build did not finish for ${dropped}`,
      );
      tallies.push(tally);
    }
    return sumOf(tallies);
  },
};

async function checkSeed(seed: number, target: string, options: SuiteOptions): Promise<Tally> {
  const reference = await referenceFor(seed, platformOf(target).byteOrder, options.scratch);
  const levels = reference.output === "" ? [] : (options.levels ?? ["O2"]);
  let failed = 0;
  for (const level of levels) {
    const executable = join(options.scratch, `${target}-${level}-${seed}`);
    const fault = await faultOf(reference, target, [`-${level}`, ...options.flags], executable);
    if (fault === null) rmSync(executable);
    else {
      console.log(`FAILED ${target} -${level} seed ${seed}: ${fault} (${reference.source})`);
      failed++;
    }
  }
  return { passed: levels.length - failed, failed };
}

async function faultOf(
  { source, output }: Reference,
  target: string,
  flags: string[],
  executable: string,
): Promise<string | null> {
  const { failure, message } = await tryPassloom([
    "-t",
    target,
    "-w",
    ...flags,
    csmithHeaders,
    source,
    "-o",
    executable,
  ]);
  if (failure) return `${failure}: ${message}`;
  const { status, stdout } = await emulate(target, executable, { seconds: 60, cwd: dirname(executable), flags });
  if (status !== 0) return `wrong code: the program ends with ${status}`;
  return stdout === output ? null : `wrong code: ${stdout.trim()}, and gcc's ${output.trim()}`;
}
