/** Decides a claim: that wherever its premises hold, none of its faults does. */
import { all, and, any } from "../terms/logic.ts";
import { isZero, partsOf, type Term } from "../terms/term.ts";
import { Valuation } from "../terms/valuation.ts";
import type { Solution, Solver } from "./solver.ts";
import { runTrials } from "./trials.ts";

export interface Claim<Fault extends { readonly when: Term }> {
  readonly premises: readonly Term[];
  /** Premises that few proofs need, and that are left out of the first attempt. */
  readonly minorPremises: readonly Term[];
  /** The variables that choose a register, a mode or an instruction. Trials leave them alone. */
  readonly choices: readonly Term[];
  readonly faults: readonly Fault[];
}

export type Decision<Fault> =
  | { readonly kind: "proved" }
  | { readonly kind: "vacuous" }
  /** `trials` cases were tested, and passed. */
  | { readonly kind: "unknown"; readonly trials: number }
  /** `suspects` are the faults that could not be ruled out, and `valuation` shows `fault`. */
  | {
      readonly kind: "refuted";
      readonly valuation: Valuation;
      readonly fault: Fault;
      readonly suspects: readonly Fault[];
    };

export function decide<Fault extends { readonly when: Term }>(solver: Solver, claim: Claim<Fault>): Decision<Fault> {
  const premise = all([...claim.premises, ...claim.minorPremises]);
  const example = solver.solve(premise);
  if (example === "none") return { kind: "vacuous" };

  const suspects: Fault[] = [];
  let refutation: { readonly valuation: Valuation; readonly fault: Fault } | null = null;
  for (const fault of claim.faults) {
    // Once one fault is beyond Z3, no proof is to be had.
    const solution: Solution =
      suspects.length > 0 && !refutation ? "unknown" : search(solver, claim, fault.when, premise);
    if (solution !== "none" && !isZero(fault.when)) suspects.push(fault);
    if (solution instanceof Valuation) refutation ??= { valuation: solution, fault };
  }
  if (refutation) return { kind: "refuted", ...refutation, suspects };
  if (example === "unknown") return { kind: "unknown", trials: 0 };
  return suspects.length === 0 ? { kind: "proved" } : test({ ...claim, faults: suspects }, example);
}

/** Asks the most general question first, since it is the quickest, and other rules ask it too. */
function search(solver: Solver, { premises, choices }: Claim<{ when: Term }>, fault: Term, premise: Term): Solution {
  if (isZero(fault)) return "none";
  const isChosen = ({ op, bits, args }: Term): boolean =>
    op === "select" && bits > 1 && variablesOf(args[0]).every((it) => choices.includes(it));
  if (choices.length > 0 && solver.rulesOut(fault, isChosen)) return "none";
  const solution = solver.solve(and(all(bearingOn(fault, premises)), fault));
  return solution instanceof Valuation ? solver.solve(and(premise, fault)) : solution;
}

/** Tries values, and never proves. */
export function test<Fault extends { readonly when: Term }>(
  claim: Claim<Fault>,
  base = new Valuation(),
): Decision<Fault> {
  const { premises, minorPremises, choices, faults } = claim;
  const anyFault = any(faults.map(({ when }) => when));
  const varied = variablesOf(anyFault).filter((term) => !choices.includes(term));
  const { count, failure } = runTrials(all([...premises, ...minorPremises]), anyFault, varied, base);
  const fault = failure && faults.find(({ when }) => failure.holds(when));
  return fault ? { kind: "refuted", valuation: failure, fault, suspects: faults } : { kind: "unknown", trials: count };
}

/** The premises that share variables with the fault, or with others that do. Without the rest, many rules ask the same. */
function bearingOn(fault: Term, premises: readonly Term[]): Term[] {
  const variables = new Set(variablesOf(fault));
  const own = premises.map(variablesOf);
  const bearing = new Set<number>();
  for (const variable of variables) {
    for (const [index, each] of own.entries()) {
      if (bearing.has(index) || !each.includes(variable)) continue;
      bearing.add(index);
      for (const other of each) variables.add(other);
    }
  }
  return premises.filter((_, index) => bearing.has(index));
}

function variablesOf(term: Term): Term[] {
  return partsOf([term]).filter(({ op }) => op === "variable");
}
