export { licm } from "./licm.ts";
export { placeSteps } from "./place-steps.ts";
export { reduceStrength } from "./reduce-strength.ts";
export { rotateLoops } from "./rotate-loops.ts";
export { unroll } from "./unroll.ts";
