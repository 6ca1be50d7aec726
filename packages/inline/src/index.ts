export { inline } from "./inline.ts";
export { removeUnused } from "./remove-unused.ts";
export { tailRecursion } from "./tail-recursion.ts";
