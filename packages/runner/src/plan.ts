import type { Pass, PassContext, Position, State } from "@passloom/ir";

/** A pipeline that has been read: includes are spliced in, and options are checked and have their defaults. */
export interface Plan<P = Pass> {
  readonly name: string;
  readonly goal: PassContext["goal"];
  readonly steps: readonly Step<P>[];
}

export type Step<P = Pass> = PassStep<P> | RepeatStep<P>;

/** A feature that the machine must have, or must lack. */
export interface Condition {
  readonly feature: string;
  readonly present: boolean;
}

export interface PassStep<P = Pass> {
  readonly pass: P;
  readonly options: unknown;
  readonly when: readonly Condition[];
  readonly position: Position;
  /** What its file says, where the above do not tell: for a pass that is not built in, or options that were prepared. */
  readonly written?: { readonly pass: string; readonly options: object };
}

export interface RepeatStep<P = Pass> {
  readonly max: number;
  readonly steps: readonly Step<P>[];
  readonly when: readonly Condition[];
}

/** The passes that a pipeline may name. */
export type Registry = ReadonlyMap<string, Pass>;

export function isPass(value: unknown): value is Pass {
  const { name, run, runUnit } = Object(value);
  return typeof value === "object" && typeof name === "string" && typeof (run ?? runUnit) === "function";
}

/** Collects the passes that the modules export. */
export function registryOf(modules: readonly object[]): Registry {
  const passes = modules.flatMap((exported) => Object.values(exported).filter(isPass));
  return new Map(passes.map((pass) => [pass.name, pass]));
}

export function passStepsOf<P>(steps: readonly Step<P>[]): PassStep<P>[] {
  return steps.flatMap((step) => ("pass" in step ? step : passStepsOf(step.steps)));
}

/** Replaces each pass, also within a `repeat`, or drops it where `replace` gives null. */
export function mapPasses<P, Q>(plan: Plan<P>, replace: (step: PassStep<P>) => PassStep<Q> | null): Plan<Q> {
  const map = (steps: readonly Step<P>[]): Step<Q>[] =>
    steps.flatMap<Step<Q>>((step) => ("pass" in step ? (replace(step) ?? []) : { ...step, steps: map(step.steps) }));
  return { ...plan, steps: map(plan.steps) };
}

/** The steps whose `when` holds on a machine with these features. */
export function stepsFor(steps: readonly Step[], features: readonly string[]): Step[] {
  return steps
    .filter(({ when }) => when.every(({ feature, present }) => features.includes(feature) === present))
    .map((step) => ("pass" in step ? step : { ...step, steps: stepsFor(step.steps, features) }));
}

/** A pass sets facts to constants, so one round of a `repeat` leaves the same state as many. */
export function stateAfter(steps: readonly Step[], state: State): State {
  return Object.assign({}, state, ...passStepsOf(steps).map(({ pass }) => pass.ensures));
}

/** The plan as JSON can hold it, with names for passes and without its files' text. */
export function storePlan(plan: Plan): Plan<string> {
  return mapPasses(plan, (step) => {
    const position = { ...step.position, file: { path: step.position.file.path, text: "" } };
    return { ...step, pass: step.pass.name, position };
  });
}

export function restorePlan(stored: Plan<string>, registry: Registry): Plan {
  return mapPasses(stored, (step) => {
    const pass = registry.get(step.pass);
    if (!pass) throw new Error(`the stored pipeline '${stored.name}' needs the pass '${step.pass}'`);
    return { ...step, pass };
  });
}
