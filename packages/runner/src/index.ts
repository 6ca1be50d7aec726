export {
  type Condition,
  mapPasses,
  type PassStep,
  type Plan,
  passStepsOf,
  type Registry,
  type RepeatStep,
  registryOf,
  restorePlan,
  type Step,
  stateAfter,
  stepsFor,
  storePlan,
} from "./plan.ts";
export { PassError } from "./run/pass-error.ts";
export { type Progress, type RunSettings, runnerFor, runPlan } from "./run/run-plan.ts";
export { Timings } from "./run/timings.ts";
export { verifyUnit } from "./run/verify-unit.ts";
