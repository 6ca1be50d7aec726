/** Puts the prover's verdicts into words. */
import type { Description } from "@passloom/machine";
import type { AlgebraicCounterexample, Counterexample, Verdict } from "@passloom/prover";
import { showCounterexample } from "./counterexample.ts";

export type Tally = Record<Verdict["kind"], number>;

/** The first line begins with the verdict. */
export function showVerdict(
  machine: Description,
  verdict: Verdict<Counterexample | AlgebraicCounterexample>,
): string[] {
  if (verdict.kind === "proved") return ["proved"];
  if (verdict.kind === "vacuous") return ["vacuous: nothing meets its conditions without a fault, so it never applies"];
  if (verdict.kind === "unknown") {
    return [`unknown: ${verdict.reason}${verdict.trials > 0 ? `; it passed ${verdict.trials} tests` : ""}`];
  }
  const { counterexample } = verdict;
  if ("differences" in counterexample) return ["refuted", ...showCounterexample(machine, counterexample)];
  const { types, letters, before, after } = counterexample;
  const given = [...letters].map(([letter, value]) => `${letter} = ${value}`).join(", ");
  return [
    "refuted",
    `counterexample: ${given}, where the pattern's parts are ${types.map(({ name }) => name).join(" ")}`,
    `the pattern gives ${before}, but the result ${after === null ? "is undefined" : `gives ${after}`}`,
  ];
}

export function showTally({ proved, unknown, refuted, vacuous }: Tally): string {
  const faults = [refuted > 0 && `${refuted} refuted`, vacuous > 0 && `${vacuous} vacuous`].filter(Boolean);
  return [`${proved} proved`, `${unknown} unproved`, ...faults].join(", ");
}
