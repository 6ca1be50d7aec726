/** Decides a claim: that wherever its premises hold, none of its faults does. */
import { all, and, any } from "../terms/logic.ts";
import { isZero, partsOf, type Term } from "../terms/term.ts";
import { Valuation } from "../terms/valuation.ts";
import type { Solution, Solver } from "./solver.ts";
import { runTrials } from "./trials.ts";

interface Condition {
  readonly when: Term;
}

export interface Claim<Fault extends Condition = Condition> {
  readonly premises: readonly Term[];
  /** Premises that few proofs need, and that are left out of the first attempts. */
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
  | { readonly kind: "refuted"; readonly valuation: Valuation; readonly fault: Fault };

export function decide<Fault extends Condition>(solver: Solver, claim: Claim<Fault>): Decision<Fault> {
  const example = solver.solve(premiseOf(claim));
  if (example === "none") return { kind: "vacuous" };
  for (const [index, fault] of claim.faults.entries()) {
    const solution = search(solver, claim, fault);
    if (solution instanceof Valuation) return { kind: "refuted", valuation: solution, fault };
    if (solution === "none") continue;
    // No proof is to be had. The registers and modes to test with are those that might lead to a fault.
    const faults = claim.faults.slice(index);
    const suspect = solver.guess(and(premiseOf(claim), any(faults.map(({ when }) => when))));
    return testEachOverlap({ ...claim, faults }, suspect ?? new Valuation());
  }
  return example === "unknown" ? { kind: "unknown", trials: 0 } : { kind: "proved" };
}

/** Looks for values that show the fault. The most general question is the quickest, and other rules ask it too. */
export function search(solver: Solver, claim: Claim, { when }: Condition): Solution {
  const { premises, choices } = claim;
  const isChosen = ({ op, bits, args }: Term): boolean =>
    op === "select" && bits > 1 && variablesOf(args[0]).every((it) => choices.includes(it));
  if (isZero(when) || (choices.length > 0 && solver.rulesOut(when, isChosen))) return "none";
  const solution = solver.solve(and(all(bearingOn(when, premises)), when));
  if (!(solution instanceof Valuation) || solution.holds(premiseOf(claim))) return solution;
  return solver.solve(and(premiseOf(claim), when));
}

/** Tries values, and never proves. */
export function test<Fault extends Condition>(claim: Claim<Fault>, base = new Valuation()): Decision<Fault> {
  const { choices, faults } = claim;
  const anyFault = any(faults.map(({ when }) => when));
  const varied = variablesOf(anyFault).filter((term) => !choices.includes(term));
  const { count, failure } = runTrials(premiseOf(claim), anyFault, varied, base);
  const fault = failure && faults.find(({ when }) => failure.holds(when));
  return fault ? { kind: "refuted", valuation: failure, fault } : { kind: "unknown", trials: count };
}

/** A rule most often fails where two of its registers are one, so each such pair is tried too. */
function testEachOverlap<Fault extends Condition>(claim: Claim<Fault>, base: Valuation): Decision<Fault> {
  const { choices } = claim;
  const overlaps = choices.flatMap((one) =>
    choices
      .filter((other) => other.bits === one.bits && base.of(other) !== base.of(one))
      .map((other) => base.with(one, base.of(other))),
  );
  let trials = 0;
  for (const setting of [base, ...overlaps.filter((it) => it.holds(premiseOf(claim))).slice(0, mostOverlaps)]) {
    const decision = test(claim, setting);
    if (decision.kind !== "unknown") return decision;
    trials += decision.trials;
  }
  return { kind: "unknown", trials };
}

const mostOverlaps = 6;

export function premiseOf({ premises, minorPremises }: Claim): Term {
  return all([...premises, ...minorPremises]);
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
