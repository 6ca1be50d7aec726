export type * from "../model/rewrites.ts";
export { printRule } from "./print.ts";
