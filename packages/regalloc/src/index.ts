export { regalloc } from "./regalloc.ts";
