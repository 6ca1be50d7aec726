export * from "./bit-set.ts";
export * from "./cache.ts";
export * from "./dataflow.ts";
export * from "./dominators.ts";
export * from "./frequencies.ts";
export * from "./graph.ts";
export { type Loop, type LoopForest, loops } from "./loops.ts";
