/** The states that the built-in passes can reach on one machine, and how far each is from finished code. */
import { builtInPasses } from "@passloom/cli";
import type { Pass, State } from "@passloom/ir";
import { validatorOf } from "../../packages/runner/src/check/validate.ts";

const spaces = new Map<string, StateSpace>();

export function spaceFor(features: readonly string[]): StateSpace {
  const space = spaces.get(features.join()) ?? new StateSpace(features);
  spaces.set(features.join(), space);
  return space;
}

export function after({ ensures }: Pass, state: State): State {
  return { ...state, ...ensures } as State;
}

export class StateSpace {
  private readonly accepted = new Map<string, Pass[]>();
  private readonly distances = new Map<string, number>();

  constructor(private readonly features: readonly string[]) {}

  /** Those whose contracts hold. */
  passesIn(state: State): Pass[] {
    const accepts = (pass: Pass): boolean =>
      !("run" in pass && state.form === "c") &&
      (pass.needs ?? []).every((feature) => this.features.includes(feature)) &&
      validatorOf(pass.requires)({ ...state }) === true;
    return remembered(this.accepted, state, () => [...builtInPasses.values()].filter(accepts));
  }

  /** The fewest passes that make the code ready to assemble. */
  distanceFrom(start: State): number {
    return remembered(this.distances, start, () => {
      const reached = new Map([[keyOf(start), { state: start, distance: 0 }]]);
      for (const { state, distance } of reached.values()) {
        if (this.features.includes("microcoded") ? state.hazardFree : state.scheduled) return distance;
        for (const next of this.passesIn(state).flatMap((pass) => (pass.ensures ? after(pass, state) : []))) {
          if (!reached.has(keyOf(next))) reached.set(keyOf(next), { state: next, distance: distance + 1 });
        }
      }
      return Infinity;
    });
  }
}

function remembered<Result>(known: Map<string, Result>, state: State, compute: () => Result): Result {
  const result = known.get(keyOf(state)) ?? compute();
  known.set(keyOf(state), result);
  return result;
}

function keyOf(state: State): string {
  return JSON.stringify(Object.entries(state).sort());
}
