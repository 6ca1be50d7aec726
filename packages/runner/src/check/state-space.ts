/** The states that passes can reach on one machine, for tools that make pipelines of their own. */
import type { JsonSchema, Pass, State } from "@passloom/ir";
import { type Step, stateAfter } from "../plan.ts";
import { accepts, play } from "./contracts.ts";
import { validatorOf } from "./validate.ts";

export class StateSpace {
  private readonly passes: readonly Pass[];
  private readonly accepted = new Map<string, Pass[]>();
  private readonly distances = new Map<string, number>();

  /** `isFinished` tells the states in which a pipeline may end. */
  constructor(
    passes: Iterable<Pass>,
    features: readonly string[],
    private readonly isFinished: (state: State) => boolean,
  ) {
    this.passes = [...passes].filter(({ needs = [] }) => needs.every((feature) => features.includes(feature)));
  }

  /** Those whose contracts hold. */
  passesIn(state: State): readonly Pass[] {
    return remembered(this.accepted, state, () => this.passes.filter((pass) => accepts(pass, state)));
  }

  after({ ensures }: Pass, state: State): State {
    return { ...state, ...ensures } as State;
  }

  /** Whether every contract holds along the steps. */
  allows(steps: readonly Step[], start: State): boolean {
    return play(steps, start) === null;
  }

  /** Whether they also end in a finished state. */
  finishes(steps: readonly Step[], start: State): boolean {
    return this.allows(steps, start) && this.isFinished(stateAfter(steps, start));
  }

  /** The fewest passes that lead to a finished state. */
  distanceFrom(start: State): number {
    return remembered(this.distances, start, () => {
      const reached = new Map([[keyOf(start), { state: start, distance: 0 }]]);
      for (const { state, distance } of reached.values()) {
        if (this.isFinished(state)) return distance;
        for (const next of this.passesIn(state).flatMap((pass) => (pass.ensures ? this.after(pass, state) : []))) {
          if (!reached.has(keyOf(next))) reached.set(keyOf(next), { state: next, distance: distance + 1 });
        }
      }
      return Infinity;
    });
  }

  /** For each option that has any, some values that its schema allows. */
  optionChoices({ options }: Pass): [name: string, values: unknown[]][] {
    const properties = Object.entries((options?.properties ?? {}) as Record<string, JsonSchema>);
    const choices = properties.map<[string, unknown[]]>(([name, property]) => [name, valuesOf(property)]);
    return choices.filter(([, values]) => values.length > 0);
  }
}

function valuesOf(property: JsonSchema): unknown[] {
  if (Array.isArray(property.enum)) return property.enum;
  if (property.type === "boolean") return [true, false];
  if (property.type !== "integer") return [];
  const usual = Number(property.default ?? 1);
  const values = new Set([1, 2, 3, 4, 5, 8, 32, Math.floor(usual / 2), 2 * usual, 4 * usual]);
  return [...values].filter((value) => validatorOf(property)(value));
}

function remembered<Result>(known: Map<string, Result>, state: State, compute: () => Result): Result {
  const result = known.get(keyOf(state)) ?? compute();
  known.set(keyOf(state), result);
  return result;
}

function keyOf(state: State): string {
  return JSON.stringify(Object.entries(state).sort());
}
