export { type AssembleOptions, assembleMicrocode } from "./assemble/assemble.ts";
export type { MicrocodeModule } from "./assemble/module.ts";
export { Disassembler } from "./image/disassemble.ts";
export type { ImageSymbol, MicrocodeImage } from "./image/image.ts";
export { addressesInSourceOrder, listImage } from "./image/listing.ts";
export { isMb, readMb, writeMb } from "./image/mb.ts";
export { definitionFile } from "./language/language.ts";
export { type LinkOptions, linkMicrocode } from "./link/link.ts";
export { MicrocodeProcessor } from "./simulate/processor.ts";
export {
  type MicrocodeFault,
  type MicrocodeRun,
  type MicrocodeRunOptions,
  simulateMicrocode,
} from "./simulate/simulate.ts";
export { Stop } from "./simulate/stop.ts";
