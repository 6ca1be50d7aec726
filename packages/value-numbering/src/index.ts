export { dse } from "./dse.ts";
export { gvn, lvn } from "./gvn.ts";
export { algebraicRules } from "./rules/index.ts";
