/** Finds where in a pipeline a pass is to be measured, by its contract. */
import { fail, sourceState } from "@passloom/ir";
import { mapPasses, type PassStep, type Plan, passStepsOf, type Step } from "@passloom/runner";
import { describeRequirement, type StateSpace } from "@passloom/runner/check";
import { untilLowering } from "../toolchain/pipelines.ts";

export interface Placement {
  /** What makes the pass's input from C. */
  readonly preparation: readonly Step[];
  /** The pass, with the options that it has there. */
  readonly step: PassStep;
  readonly including: Plan;
  /** The same without the pass. Where later passes need it, this has its usual options, or else is null. */
  readonly baseline: Plan | null;
  readonly isNeeded: boolean;
}

/** A pass that the pipeline runs is measured at its first step there, unless `after` names a pass for it to follow. */
export function place(step: PassStep, base: Plan, space: StateSpace, request: Request): Placement {
  const isThere = passStepsOf(base.steps).some(({ pass }) => pass.name === step.pass.name);
  return isThere && request.after === null ? inPlace(step, base, space, request) : inserted(step, base, space, request);
}

export interface Request {
  readonly after: string | null;
  /** Whether the step's options are the user's choice, and so replace the pipeline's. */
  readonly hasOptions: boolean;
}

function inPlace(step: PassStep, base: Plan, space: StateSpace, { hasOptions }: Request): Placement {
  const isIt = ({ pass }: PassStep): boolean => pass.name === step.pass.name;
  const replaces = hasOptions || step.written !== undefined;
  const including = mapPasses(base, (each) => (replaces && isIt(each) ? step : each));
  const without = mapPasses(base, (each) => (isIt(each) ? null : each));
  const isNeeded = !space.finishes(without.steps, sourceState);
  return {
    preparation: stepsBefore(including.steps, isIt),
    step: passStepsOf(including.steps).filter(isIt)[0],
    including,
    baseline: isNeeded ? (replaces ? base : null) : without,
    isNeeded,
  };
}

/** It goes as late in the optimiser as its contract lets it, or else at the first later place. */
function inserted(step: PassStep, base: Plan, space: StateSpace, { after }: Request): Placement {
  const { steps } = base;
  const places = steps.map((_, index) => index + 1);
  const possible = places.filter((index) => space.finishes(steps.toSpliced(index, 0, step), sourceState));
  const follows = (index: number): boolean => passStepsOf([steps[index - 1]]).some(({ pass }) => pass.name === after);
  const optimiserEnd = untilLowering(base).steps.length;
  const index =
    after === null ? (possible.findLast((it) => it <= optimiserEnd) ?? possible[0]) : possible.find(follows);
  if (index === undefined) {
    const { name, requires } = step.pass;
    const hint = `it requires {${describeRequirement(requires)}}; --pipeline names a pipeline that prepares for it`;
    fail(`'${base.name}' has no place for '${name}'${after === null ? "" : ` after '${after}'`}`, null, hint);
  }
  const including = { ...base, steps: steps.toSpliced(index, 0, step) };
  return { preparation: steps.slice(0, index), step, including, baseline: base, isNeeded: false };
}

function stepsBefore(steps: readonly Step[], isIt: (step: PassStep) => boolean): Step[] {
  const index = steps.findIndex((step) => passStepsOf([step]).some(isIt));
  const holder = steps[index];
  return [...steps.slice(0, index), ...("steps" in holder ? stepsBefore(holder.steps, isIt) : [])];
}
