export { type Interpretation, type InterpretOptions, interpret } from "./interpret.ts";
