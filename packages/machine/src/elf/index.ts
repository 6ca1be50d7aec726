export * from "./format.ts";
export * from "./lines.ts";
export * from "./read.ts";
export * from "./text.ts";
