export { packDescription } from "../pack/pack.ts";
export { compileDescription, variantsOf } from "./compile.ts";
export { descriptionSchema } from "./schema.ts";
