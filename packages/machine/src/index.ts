export * from "./code/index.ts";
export * from "./evaluate/index.ts";
export * from "./model/index.ts";
export * from "./selection/machine.ts";
