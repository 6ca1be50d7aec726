export { gatherData } from "./gather-data.ts";
export { gatherFunctions } from "./gather-functions.ts";
export { hoistHeads } from "./hoist-heads.ts";
export { outline } from "./outlining/outline.ts";
export { mergeTails } from "./tails/merge-tails.ts";
