/** Gives the verdict on two runs that are claimed to end alike. */
import type { Run } from "../execution/sequence.ts";
import { Undecidable } from "../execution/undecidable.ts";
import { decide } from "../solver/decide.ts";
import type { Solver } from "../solver/solver.ts";
import { all, any, eq, not } from "../terms/logic.ts";
import type { Term } from "../terms/term.ts";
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
  const minorPremises = [areAligned(before.state), not(overruns)];
  const decision = decide(solver, { premises, minorPremises, choices, faults });
  if (decision.kind !== "refuted") {
    if (solver.solve(all([...premises, overruns])) !== "none")
      throw new Undecidable("an instruction loops for too long");
    return decision.kind === "unknown" ? { ...decision, reason: beyondZ3 } : decision;
  }

  const likely = [...before.state.start.undefinedValues].map(([value, simulated]) => eq(value, simulated));
  const shown = (fault: Fault, wishes: Term): Valuation | null => {
    const wanted = all([...premises, ...minorPremises, ...likely, fault.when, wishes]);
    const solution = decision.valuation.holds(wanted) ? decision.valuation : solver.solve(wanted);
    return solution instanceof Valuation ? solution : null;
  };
  const remedy = remedyFor(decision.suspects, equivalence);
  for (const tier of [0, 1, 2] as const) {
    for (const fault of new Set([decision.fault, ...decision.suspects])) {
      const valuation = shown(fault, runnableConditions(before, after, fault)[tier]);
      if (valuation)
        return { kind: "refuted", counterexample: { ...counterexampleOf(equivalence, valuation), remedy } };
    }
  }
  throw new Undecidable("it relies on a value that the manual leaves undefined");
}

function remedyFor(suspects: readonly Fault[], { unknowns: { machine } }: Equivalence): string[] | null {
  const registers = suspects.flatMap((fault) => (fault.kind === "register" ? fault.register : []));
  if (registers.length < suspects.length) return null;
  const names = registers
    .sort((one, other) => one.members[0] - other.members[0])
    .map(({ members, name }) => (members.length === 1 ? machine.registers[members[0]].name.toLowerCase() : name));
  return names.every((name) => name !== undefined) ? [...new Set(names)] : null;
}
