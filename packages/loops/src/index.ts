export { licm } from "./licm.ts";
export { reduceStrength } from "./reduce-strength.ts";
export { rotateLoops } from "./rotate-loops.ts";
