export { packDescription } from "../pack/pack.ts";
export { compileDescription, variantsOf } from "./compile.ts";
export { positionOfConvention } from "./parts/conventions.ts";
export { descriptionSchema } from "./schema.ts";
