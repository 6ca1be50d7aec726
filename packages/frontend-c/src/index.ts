export { type DeclaredFunction, declaredFunctions } from "./declared-functions.ts";
export { parseC } from "./parse-c.ts";
export { type Preprocessed, type PreprocessOptions, preprocess } from "./preprocess/preprocess.ts";
