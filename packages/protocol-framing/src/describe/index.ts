export type { Library } from "./layers.ts";
export { type ReadOptions, readProtocol, summarise } from "./read-protocol.ts";
export { protocolSchema } from "./schema.ts";
