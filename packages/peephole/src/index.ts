export { combine } from "./combine.ts";
export { idioms } from "./idioms.ts";
export { rewrite } from "./rewrite.ts";
