export type { Replacement } from "./claims/sequences.ts";
export { createProver, type Prover } from "./prover.ts";
export type { AlgebraicCounterexample, Counterexample, Difference, Ending, Verdict } from "./verdict.ts";
