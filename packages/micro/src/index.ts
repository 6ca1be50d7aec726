export type { StoredWord } from "./assembler.ts";
export { type Binary, type BinaryWord, binaryOf } from "./binary.ts";
export { listAssembly } from "./listing.ts";
export { type AddressSymbol, type Assembly, fieldNamed, type MicroOptions, micro } from "./micro.ts";
export { readBinary } from "./read-binary.ts";
export type { Complaint } from "./refusal.ts";
export { type BitRange, readBits } from "./word.ts";
export { writeBinary } from "./write-binary.ts";
