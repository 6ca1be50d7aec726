export { UsageError } from "./flags/flag-table.ts";
export type { Output } from "./toolchain/build.ts";
export { builtInTarget, type ChosenTarget } from "./toolchain/choose-target.ts";
export { as, cc, ld, opt } from "./toolchain/commands.ts";
export { type Host, memoryHost } from "./toolchain/host.ts";
export { buildLibrary, libraryResolver } from "./toolchain/library.ts";
export { libraryName } from "./toolchain/link.ts";
export { builtInPasses } from "./toolchain/passes.ts";
