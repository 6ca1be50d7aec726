export * from "./convention.ts";
export { type Derivation, derivation, withDerivations } from "./derivations.ts";
export * from "./instructions.ts";
export * from "./machine.ts";
export * from "./platform.ts";
export * from "./registers.ts";
export * from "./transfers.ts";
