import type { DataLayout } from "@passloom/ir";
import type { Description, Macro } from "@passloom/machine";
import type { RewriteRule } from "@passloom/machine/rewrite";
import { proveAlgebraic } from "./algebra/prove.ts";
import { rewriteClaim } from "./claims/rewrite.ts";
import { selectionClaim } from "./claims/selection.ts";
import { type Replacement, replacementClaim } from "./claims/sequences.ts";
import { settle } from "./claims/settle.ts";
import { Solver } from "./solver/solver.ts";
import { loadZ3 } from "./solver/z3.ts";
import type { AlgebraicCounterexample, Verdict } from "./verdict.ts";

/** It remembers Z3's answers, so rules that ask the same questions share them. */
export interface Prover {
  /** Throws an `InputError` for assembly that it cannot read. */
  replacement(machine: Description, replacement: Replacement): Verdict;
  /** A written peephole rule, or an idiom. */
  rewrite(machine: Description, rule: RewriteRule): Verdict;
  /** A selection rule or a derived sequence that has an effect or an address. */
  selection(machine: Description, rule: Macro): Verdict;
  /** One of the IR's rules, as text. Null where the layout has no types that it could apply to. */
  algebraic(layout: DataLayout, rule: string): Verdict<AlgebraicCounterexample> | null;
}

/** Loads Z3. `effort` scales how long it may work on each question. */
export async function createProver({ effort = 1 }: { readonly effort?: number } = {}): Promise<Prover> {
  const solver = new Solver(await loadZ3(), effort);
  const algebraicVerdicts = new Map<string, Verdict<AlgebraicCounterexample>>();
  return {
    replacement: (machine, replacement) => settle(solver, () => replacementClaim(machine, replacement)),
    rewrite: (machine, rule) => settle(solver, () => rewriteClaim(machine, rule)),
    selection: (machine, rule) => settle(solver, () => selectionClaim(machine, rule)),
    algebraic: (layout, rule) => proveAlgebraic(solver, layout, rule, algebraicVerdicts),
  };
}
