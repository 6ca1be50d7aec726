export * from "./fit.ts";
export * from "./function.ts";
export * from "./instruction.ts";
export * from "./operand.ts";
export * from "./placeholders.ts";
