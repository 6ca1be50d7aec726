import type { Prover, Verdict } from "@passloom/prover";

export interface Mutant {
  readonly name: string;
  judge(prover: Prover): Judgement;
}

export interface Judgement {
  readonly verdict: Verdict["kind"];
  /** Why the independent check does not bear the verdict out, or null if it does. */
  readonly objection: string | null;
}
