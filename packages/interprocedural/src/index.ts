export { inferEffects } from "./infer-effects.ts";
export { mergeFunctions } from "./merge-functions.ts";
export { propagateArguments } from "./propagate-arguments.ts";
export { removeDeadArguments } from "./remove-dead-arguments.ts";
export { sortFunctions } from "./sort-functions.ts";
