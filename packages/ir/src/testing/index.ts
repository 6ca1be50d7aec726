export * from "./callable.ts";
export * from "./random.ts";
export * from "./random-program.ts";
export * from "./run-pass.ts";
export * from "./targets.ts";
