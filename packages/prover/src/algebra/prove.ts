/** Proves one of the IR's algebraic rules at each choice of a machine's types. */
import { type DataLayout, floatFormatOf, floatType, intType, type Type } from "@passloom/ir";
import { parseRule, type Rule } from "@passloom/ir/algebra";
import { type Decision, decide, test } from "../solver/decide.ts";
import type { Solver } from "../solver/solver.ts";
import { type AlgebraicCounterexample, attempt, beyondZ3, type Verdict } from "../verdict.ts";
import { algebraicClaim, type Instance, instanceOf } from "./claim.ts";
import type { Typed } from "./meaning.ts";
import { type Typing, typingsOf } from "./typings.ts";

const smallTypes: readonly Type[] = [3, 4, 6].map(intType);

/** Gives null where the machine has no types that the pattern could have. */
export function proveAlgebraic(
  solver: Solver,
  layout: DataLayout,
  text: string,
  known: Map<string, Verdict<AlgebraicCounterexample>>,
): Verdict<AlgebraicCounterexample> | null {
  const rule = parseRule(text);
  const typings = typingsOf(rule.pattern, typesOf(layout));
  if (typings.length === 0) return null;
  // Machines with the same types share their proofs.
  const nameOf = (type: Type): string => (type.kind === "float" ? floatFormatOf(layout, type).name : type.name);
  const key = `${text} at ${typings.map((typing) => [...typing.values()].map(nameOf))}`;
  const verdict = known.get(key) ?? attempt(() => verdictOn(solver, layout, rule, typings));
  known.set(key, verdict);
  return verdict;
}

function verdictOn(
  solver: Solver,
  layout: DataLayout,
  rule: Rule,
  typings: readonly Typing[],
): Verdict<AlgebraicCounterexample> {
  const tested = (typing: Typing): Decision<Instance> => {
    const whole = instanceOf(rule, layout, typing, new Map());
    return test({ premises: [whole.applies], minorPremises: [], choices: [], faults: [whole] });
  };
  let [applies, trials] = [false, 0];
  let undecidedAt: Typing | null = null;
  for (const typing of typings) {
    // What Z3 cannot decide at one width, it will not at a greater.
    const decision: Decision<Instance> = undecidedAt
      ? tested(typing)
      : decide(solver, algebraicClaim(rule, layout, typing));
    if (decision.kind === "refuted") return { kind: "refuted", counterexample: counterexampleOf(decision) };
    applies ||= decision.kind === "proved";
    if (decision.kind !== "unknown") continue;
    undecidedAt ??= typing;
    trials += decision.trials;
  }
  if (!undecidedAt) return { kind: applies ? "proved" : "vacuous" };
  for (const decision of typingsOf(rule.pattern, smallTypes).map(tested)) {
    if (decision.kind === "refuted") return { kind: "refuted", counterexample: counterexampleOf(decision) };
    if (decision.kind === "unknown") trials += decision.trials;
  }
  const widest = Math.max(...[...undecidedAt.values()].map(({ bits }) => bits));
  return { kind: "unknown", reason: `${beyondZ3} at ${widest} bits`, trials };
}

function typesOf({ integers, pointer, floats }: DataLayout): Type[] {
  const widthsOf = (sizes: readonly { readonly bits: number }[]): number[] =>
    [...new Set(sizes.map(({ bits }) => bits))].sort((one, other) => one - other);
  return [
    ...widthsOf([...Object.values(integers), pointer]).map(intType),
    ...widthsOf(Object.values(floats)).map(floatType),
  ];
}

function counterexampleOf({ valuation, fault }: Decision<Instance> & { kind: "refuted" }): AlgebraicCounterexample {
  const signed = ({ type, term }: Typed): bigint => BigInt.asIntN(type.bits, valuation.of(term));
  return {
    types: [...fault.typing.values()],
    letters: new Map([...fault.letters].map(([letter, value]) => [letter, signed(value)])),
    before: signed(fault.pattern),
    after: valuation.holds(fault.resultIsDefined) ? signed(fault.result) : null,
  };
}
