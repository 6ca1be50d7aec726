/** Weakens each shipped rule, and checks the prover's verdict on the mutant by means that share nothing with Z3. */
import { createProver } from "@passloom/prover";
import { algebraicRules } from "@passloom/value-numbering";
import { loadMachine } from "../machines.ts";
import { algebraicMutants } from "./mutants/algebra.ts";
import type { Judgement } from "./mutants/mutant.ts";
import { rewriteMutants } from "./mutants/rewrites.ts";
import { checkCases, type Suite, sampleOf } from "./suite.ts";

export const mutants: Suite = {
  name: "mutants",
  summary: "a rule without one of its guards or dead flags is refuted wherever it is then wrong",
  async run(options) {
    const prover = await createProver();
    const machines = options.targets.map((name) =>
      name === "mipsel" ? loadMachine("mips", ["el"]) : loadMachine(name),
    );
    const groups = [
      ...machines.map((machine) =>
        [...machine.rewrites, ...machine.idioms].flatMap((rule) => rewriteMutants(machine, rule)),
      ),
      algebraicRules.flatMap(algebraicMutants),
    ];
    const counts: Partial<Record<Judgement["verdict"], number>> = {};
    const cases = groups
      .flatMap((group) => (options.sample ? sampleOf(group, 20, "mutants") : group))
      .map(({ name, judge }) => ({
        name,
        async check(): Promise<string | null> {
          const { verdict, objection } = judge(prover);
          counts[verdict] = (counts[verdict] ?? 0) + 1;
          return objection;
        },
      }));
    const tally = await checkCases(cases, options);
    console.log(
      `mutants: ${Object.entries(counts)
        .map(([verdict, count]) => `${count} ${verdict}`)
        .join(", ")}`,
    );
    return tally;
  },
};
