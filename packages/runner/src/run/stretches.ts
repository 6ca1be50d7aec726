import type { State } from "@passloom/ir";
import { passStepsOf, type Step, stateAfter } from "../plan.ts";

/**
 * Steps that follow one another, with the state before them. They work on a whole `unit`, or on each `function`; or they
 * are a `flow`, in which each function also takes a new form.
 */
export interface Stretch {
  readonly steps: Step[];
  readonly state: State;
  grain: "unit" | "function" | "flow";
}

/** Joins neighbouring steps that can work on one function at a time. */
export function stretchesOf(steps: readonly Step[], start: State, mayFlow: boolean): Stretch[] {
  const stretches: Stretch[] = [];
  let state = start;
  for (const step of steps) {
    const isPerFunction = passStepsOf([step]).every(({ pass }) => "run" in pass);
    const flows = mayFlow && "pass" in step && "runUnit" in step.pass && step.pass.byFunction;
    const grain = isPerFunction ? "function" : flows ? "flow" : "unit";
    const last = stretches.at(-1);
    if (grain === "unit" || !last || last.grain === "unit") stretches.push({ steps: [step], state, grain });
    else {
      last.steps.push(step);
      if (flows) last.grain = grain;
    }
    state = stateAfter([step], state);
  }
  return stretches;
}
