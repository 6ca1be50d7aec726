export { dse } from "./dse.ts";
export { gatherBytes } from "./gather-bytes.ts";
export { gvn, lvn } from "./gvn.ts";
export { mergeLoads } from "./merge-loads.ts";
export { narrow } from "./narrow.ts";
export { pre } from "./pre.ts";
export { reassociate } from "./reassociate.ts";
export { algebraicRules } from "./rules/index.ts";
