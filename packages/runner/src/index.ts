export * from "./plan.ts";
export { PassError } from "./run/pass-error.ts";
export { type Progress, type RunSettings, runPlan } from "./run/run-plan.ts";
export { Timings } from "./run/timings.ts";
export { verifyUnit } from "./run/verify-unit.ts";
