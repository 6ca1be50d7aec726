export { packDescription } from "../pack/pack.ts";
export { withRepertoire } from "../selection/derived.ts";
export { compileDescription, variantsOf } from "./compile.ts";
export { positionOfConvention } from "./parts/conventions.ts";
export { readRewrites, targetsOfRewrites } from "./rewrites/rules.ts";
export { descriptionSchema, rewritesSchema } from "./schema.ts";
