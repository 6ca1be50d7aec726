/** Orders the code of an action's subgoals, so that none destroys what another needs. */
import type { Description } from "@passloom/machine";
import type { Subgoal } from "./binder.ts";
import type { Instruction } from "./sequence.ts";
import { type Location, locationOf, locationsIn } from "./trees.ts";

/** A subgoal, and one way to meet it. */
export interface Fetch extends Subgoal {
  readonly steps: readonly Instruction[];
  readonly axioms: readonly string[];
}

/**
 * The fetches in an order in which none overwrites what a later one reads, or anything that is `ready`. A temporary
 * that two of them need is computed once. Gives null if there is no such order.
 */
export function inSafeOrder(
  machine: Description,
  fetches: readonly Fetch[],
  ready: readonly Location[],
  done: readonly Instruction[] = [],
): readonly Instruction[] | null {
  if (fetches.length === 0) return done;
  for (const first of fetches) {
    const later = fetches.filter((fetch) => fetch !== first);
    const steps = first.steps.filter(({ serves }) => !serves || !done.some((step) => step.serves === serves));
    if (overwrites(machine, steps, [...ready, ...later.flatMap(({ value }) => locationsIn(value))])) continue;
    const all = inSafeOrder(machine, later, [...ready, locationOf(first.place)], [...done, ...steps]);
    if (all) return all;
  }
  return null;
}

export function overwrites(
  machine: Description,
  steps: readonly Instruction[],
  locations: readonly Location[],
): boolean {
  const overlaps = (written: Location): readonly Location[] =>
    typeof written === "number" ? machine.registers[written].overlaps : [written];
  return steps.some(({ writes }) => writes.some((written) => overlaps(written).some((it) => locations.includes(it))));
}
