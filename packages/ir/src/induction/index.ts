export * from "./affine.ts";
export * from "./counters.ts";
export * from "./loop-form.ts";
export * from "./trip-count.ts";
