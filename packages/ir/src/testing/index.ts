export * from "./callable.ts";
export * from "./run-pass.ts";
export * from "./targets.ts";
export * from "./random.ts";
export * from "./random-program.ts";
