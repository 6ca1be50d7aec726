/** Damaged copies of our own samples must be read or refused. Any other exception is a crash, and a long wait a hang. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "@passloom/ir/testing";
import { mutateBytes } from "./fuzz/mutate-bytes.ts";
import { TextMutator } from "./fuzz/mutate-text.ts";
import type { Parser } from "./fuzz/sample.ts";
import { attempt, reduce } from "./fuzz/trial.ts";
import { type Suite, type SuiteOptions, sumOf, type Tally } from "./suite.ts";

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
  const counts = { accepted: 0, refused: 0, crashed: 0, hung: 0 };
  const reported = new Set<string>();
  let slowest = { seed: first, seconds: 0 };

  for (let seed = first; seed <= last; seed++) {
    const random = new Random(seed);
    const { input, read, origin } = random.pick(samples);
    let mutant = input;
    do mutant = mutator ? mutator.mutate(mutant, random) : mutateBytes(mutant, random);
    while (mutant === input || random.below(3) === 0);
    const outcome = attempt(read, mutant);
    counts[outcome.kind]++;
    if (outcome.seconds > slowest.seconds) slowest = { seed, seconds: outcome.seconds };
    if (outcome.kind === "accepted" || outcome.kind === "refused" || reported.has(outcome.site)) continue;

    reported.add(outcome.site);
    const path = join(options.scratch, `${name}-${seed}`);
    writeFileSync(path, isText && outcome.kind === "crashed" ? reduce(read, mutant, outcome) : mutant, "latin1");
    console.log(`FAILED ${name}, seed ${seed}, ${origin}: ${outcome.kind}: ${outcome.detail}\n  the input is ${path}`);
  }

  const summary = Object.entries(counts).map(([kind, count]) => `${count} ${kind}`);
  console.log(
    `${name}: ${summary.join(", ")}; the slowest, seed ${slowest.seed}, took ${slowest.seconds.toFixed(2)} s`,
  );
  return { passed: counts.accepted + counts.refused, failed: counts.crashed + counts.hung };
}
