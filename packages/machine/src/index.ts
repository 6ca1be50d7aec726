export * from "./code/index.ts";
export * from "./elf/index.ts";
export * from "./encoding/index.ts";
export { applyOperator, evaluate } from "./evaluate/index.ts";
export * from "./model/index.ts";
export type { MachineTables, VariantTable } from "./pack/tables.ts";
export { unpackDescription } from "./pack/unpack.ts";
export * from "./selection/index.ts";
export * from "./syntax/index.ts";
