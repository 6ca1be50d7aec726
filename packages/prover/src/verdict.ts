/** What the prover says of a rule. */
import type { Type } from "@passloom/ir";
import type { MachineInstruction, Register } from "@passloom/machine";
import { Undecidable } from "./execution/undecidable.ts";
import { forgetTerms } from "./terms/term.ts";

export type Verdict<Example = Counterexample> =
  | { readonly kind: "proved" }
  /** Nothing meets its conditions, so it never applies. */
  | { readonly kind: "vacuous" }
  /** Neither proved nor refuted. It passed `trials` tests. */
  | { readonly kind: "unknown"; readonly reason: string; readonly trials: number }
  | { readonly kind: "refuted"; readonly counterexample: Example };

/** One instance of a rule, and a state from which its two sides differ. */
export interface Counterexample {
  /** Null for a selection rule, where an effect stands in its place. */
  readonly before: readonly MachineInstruction[] | null;
  readonly after: readonly MachineInstruction[];
  /** The address at which either side ends. */
  readonly end: number;
  /** The state at the start. What is not given may be anything. */
  readonly registers: ReadonlyMap<Register, bigint>;
  readonly memory: ReadonlyMap<number, number>;
  readonly differences: readonly Difference[];
  /** The flags and registers that would make the rule hold if they were dead too, or null if none would. */
  readonly remedy: readonly string[] | null;
}

export type Difference =
  | { readonly kind: "register"; readonly register: Register; readonly before: bigint; readonly after: bigint }
  | { readonly kind: "memory"; readonly address: number; readonly before: bigint; readonly after: bigint }
  /** Where the operand of a rule for addressing should lie, and where it does. */
  | { readonly kind: "address"; readonly before: bigint; readonly after: bigint }
  | { readonly kind: "ending"; readonly before: Ending; readonly after: Ending };

export type Ending =
  /** It goes on at `pc`, once `slots` more instructions have run. */
  | { readonly kind: "continues"; readonly pc: number; readonly slots: number }
  | { readonly kind: "trap"; readonly name: string; readonly code: number | null }
  | { readonly kind: "misaligned" }
  /** It touches memory that the other side does not, which may not be there. */
  | { readonly kind: "stray" };

/** Values for which an algebraic rule's result differs from its pattern. Numbers are signed. */
export interface AlgebraicCounterexample {
  /** Of the pattern's parts, in the order in which they are written. */
  readonly types: readonly Type[];
  readonly letters: ReadonlyMap<string, bigint>;
  readonly before: bigint;
  /** Null where the result is undefined or ill-typed. */
  readonly after: bigint | null;
}

export const beyondZ3 = "Z3 could not decide it";

/** Begins a proof afresh. A rule whose meaning cannot be written down is unknown. */
export function attempt<Example>(prove: () => Verdict<Example>): Verdict<Example> {
  forgetTerms();
  try {
    return prove();
  } catch (error) {
    if (!(error instanceof Undecidable)) throw error;
    return { kind: "unknown", reason: error.message, trials: 0 };
  }
}
