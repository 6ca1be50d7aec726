export * from "./format.ts";
export * from "./read.ts";
export * from "./text.ts";
