export * from "./duplicate.ts";
export * from "./fold-instruction.ts";
export * from "./promote-variables.ts";
