export { expand } from "./expand/expand.ts";
export { softenFloats } from "./floats/soften-floats.ts";
export { widen } from "./narrow/widen.ts";
export { lowerSwitch } from "./switch/lower-switch.ts";
export { splitWide } from "./wide/split-wide.ts";
