export { parseC } from "./parse-c.ts";
export { type Preprocessed, type PreprocessOptions, preprocess } from "./preprocess/preprocess.ts";
