export * from "./callable.ts";
export * from "./run-pass.ts";
export * from "./targets.ts";
