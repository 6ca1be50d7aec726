/** Damaged copies of our own samples must be read or refused. Any other exception is a crash, and a long wait a hang. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "@passloom/ir/testing";
import { mutateBytes } from "./fuzz/mutate-bytes.ts";
import { TextMutator } from "./fuzz/mutate-text.ts";
import type { Parser, Sample } from "./fuzz/sample.ts";
import { attempt, finishes, hang, type Outcome, reduce } from "./fuzz/trial.ts";
import { type Suite, type SuiteOptions, sumOf, type Tally } from "./suite.ts";

/** Setting the watchdog costs more than most cases do. */
const casesPerWatch = 200;

export const fuzz: Suite = {
  name: "fuzz",
  summary: "100,000 seeded mutations for each parser, without a crash or a hang",
  async run(options) {
    const { parsers } = await import("./fuzz/parsers.ts");
    const tallies: Tally[] = [];
    for (const parser of parsers.filter(({ name }) => (options.only ?? name) === name)) {
      tallies.push(await fuzzParser(parser, options));
    }
    return sumOf(tallies);
  },
};

async function fuzzParser({ name, isText, samples: load }: Parser, options: SuiteOptions): Promise<Tally> {
  const [first, last] = options.seeds ?? [1, options.sample ? 200 : 100_000];
  const samples = await load();
  for (const { input, read } of samples) {
    const { kind, detail } = attempt(read, input);
    if (kind !== "accepted") throw new Error(`a sample of ${name} is itself ${kind}: ${detail}`);
  }
  const mutator = isText ? new TextMutator(samples.map(({ input }) => input)) : null;
  const caseOf = (seed: number): Sample => {
    const random = new Random(seed);
    const sample = random.pick(samples);
    let { input } = sample;
    do input = mutator ? mutator.mutate(input, random) : mutateBytes(input, random);
    while (input === sample.input || random.below(3) === 0);
    return { ...sample, input };
  };

  const counts = { accepted: 0, refused: 0, crashed: 0, hung: 0 };
  const faults = new Map<string, [seed: number, outcome: Outcome]>();
  let slowest = { seed: first, seconds: 0 };
  runSeeds(first, last, caseOf, (seed, outcome) => {
    counts[outcome.kind]++;
    if (outcome.seconds > slowest.seconds) slowest = { seed, seconds: outcome.seconds };
    const isFault = outcome.kind === "crashed" || outcome.kind === "hung";
    if (isFault && !faults.has(outcome.site)) faults.set(outcome.site, [seed, outcome]);
  });

  for (const [seed, outcome] of faults.values()) {
    const { input, read, origin } = caseOf(seed);
    const path = join(options.scratch, `${name}-${seed}`);
    writeFileSync(path, isText && outcome.kind === "crashed" ? reduce(read, input, outcome) : input, "latin1");
    console.log(`FAILED ${name}, seed ${seed}, ${origin}: ${outcome.kind}: ${outcome.detail}\n  the input is ${path}`);
  }
  const summary = Object.entries(counts).map(([kind, count]) => `${count} ${kind}`);
  console.log(
    `${name}: ${summary.join(", ")}; the slowest, seed ${slowest.seed}, took ${slowest.seconds.toFixed(2)} s`,
  );
  return { passed: counts.accepted + counts.refused, failed: counts.crashed + counts.hung };
}

function runSeeds(
  first: number,
  last: number,
  caseOf: (seed: number) => Sample,
  record: (seed: number, outcome: Outcome) => void,
): void {
  for (let seed = first; seed <= last; ) {
    const start = seed;
    const hasFinished = finishes(() => {
      for (; seed <= last && seed < start + casesPerWatch; seed++) {
        const { input, read } = caseOf(seed);
        record(seed, attempt(read, input));
      }
    });
    // A case is blamed only if it had the watchdog's whole time to itself.
    if (hasFinished || seed > start) continue;
    record(seed, hang(caseOf(seed).input));
    seed++;
  }
}
