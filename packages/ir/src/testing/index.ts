export * from "./run-pass.ts";
export * from "./targets.ts";
