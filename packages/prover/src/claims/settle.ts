/** Gives the verdict on two runs that are claimed to end alike. */
import type { Run } from "../execution/sequence.ts";
import { Undecidable } from "../execution/undecidable.ts";
import { type Claim, decide, premiseOf, search } from "../solver/decide.ts";
import type { Solver } from "../solver/solver.ts";
import { all, and, any, eq, not } from "../terms/logic.ts";
import { Valuation } from "../terms/valuation.ts";
import { attempt, beyondZ3, type Verdict } from "../verdict.ts";
import { areAligned, type Fault } from "./compare.ts";
import { counterexampleOf } from "./counterexample.ts";
import { runnableConditions } from "./runnable.ts";
import type { Unknowns } from "./unknowns.ts";

export interface Equivalence {
  readonly unknowns: Unknowns;
  readonly before: Run;
  readonly after: Run;
  readonly faults: readonly Fault[];
}

export function settle(solver: Solver, state: () => Equivalence): Verdict {
  return attempt(() => verdictOn(solver, state()));
}

function verdictOn(solver: Solver, equivalence: Equivalence): Verdict {
  const { unknowns, before, after, faults } = equivalence;
  const { premises, choices } = unknowns;
  const overruns = any([...before.state.overruns, ...after.state.overruns]);
  // A program that makes a misaligned access is at fault already.
  const claim = { premises, minorPremises: [areAligned(before.state), not(overruns)], choices, faults };
  const decision = decide(solver, claim);
  if (decision.kind === "refuted") {
    const valuation = runnable(solver, claim, equivalence, decision.fault, decision.valuation);
    const remedy = remedyFor(solver, claim, equivalence, valuation);
    return { kind: "refuted", counterexample: { ...counterexampleOf(equivalence, valuation), remedy } };
  }
  if (solver.solve(all([...premises, overruns])) !== "none")
    throw new Undecidable("an instruction may loop for too long");
  return decision.kind === "unknown" ? { ...decision, reason: beyondZ3 } : decision;
}

/** Values that show the fault on a real processor, if there are any, and else any that show it. */
function runnable(
  solver: Solver,
  claim: Claim,
  { before, after }: Equivalence,
  fault: Fault,
  found: Valuation,
): Valuation {
  const likely = [...before.state.start.undefinedValues].map(([value, simulated]) => eq(value, simulated));
  const shown = all([premiseOf(claim), fault.when, ...likely]);
  const { end } = before.state.start;
  for (const wishes of runnableConditions(before, after, fault)) {
    const wanted = and(shown, wishes);
    const solution = [found.with(end, end.value), found].find((it) => it.holds(wanted)) ?? solver.solve(wanted);
    if (solution instanceof Valuation) return solution;
  }
  throw new Undecidable("it relies on a value that the manual leaves undefined");
}

/** The names of the registers that may differ, if nothing else may. */
function remedyFor(solver: Solver, claim: Claim, { unknowns, faults }: Equivalence, found: Valuation): string[] | null {
  const mayOccur = (fault: Fault): boolean => found.holds(fault.when) || search(solver, claim, fault) !== "none";
  if (faults.some((fault) => fault.kind !== "register" && mayOccur(fault))) return null;
  const names = faults
    .flatMap((fault) => (fault.kind === "register" && mayOccur(fault) ? fault.register : []))
    .sort((one, other) => one.members[0] - other.members[0])
    .map(({ members, name }) =>
      members.length === 1 ? unknowns.machine.registers[members[0]].name.toLowerCase() : name,
    );
  return names.every((name) => name !== undefined) ? [...new Set(names)] : null;
}
