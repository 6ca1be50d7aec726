export * from "./cache.ts";
export * from "./graph.ts";
