/** What the search is asked for. */
import type { Description, Expression } from "@passloom/machine";
import type { Label } from "./sequence.ts";
import { type Fixed, show, type Variable } from "./trees.ts";

/** To a label or a skip, the value is the condition for going there. */
export interface Assignment {
  readonly place: Variable | Fixed | Label | { readonly kind: "skip"; readonly units: number };
  readonly value: Expression;
}

export interface Conditional {
  readonly condition: Expression;
  readonly body: Assignment;
}

export type Goal = Assignment | Conditional;

export function showGoal(machine: Description, goal: Goal): string {
  if ("body" in goal) return `if ${show(machine, goal.condition)} then ${showGoal(machine, goal.body)}`;
  const { place, value } = goal;
  if (place.kind === "operand" || place.kind === "register")
    return `${show(machine, place)} := ${show(machine, value)}`;
  const action = place.kind === "label" ? `goto ${place.name}` : `skip ${place.units}`;
  return value.kind === "constant" ? action : `if ${show(machine, value)} then ${action}`;
}
