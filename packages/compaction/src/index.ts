export { chainBranches } from "./chain-branches.ts";
export { gatherData } from "./gather-data.ts";
export { gatherFunctions } from "./gather-functions.ts";
export { hoistHeads } from "./hoist-heads.ts";
export { mergeTails } from "./merge-tails.ts";
export { outline } from "./outlining/outline.ts";
