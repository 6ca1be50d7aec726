export { printC } from "./c.ts";
export { printHeader } from "./header.ts";
export { printJavaScript } from "./javascript.ts";
