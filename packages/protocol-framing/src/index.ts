export { compileProtocol, type ProtocolUnit } from "./compile-protocol.ts";
export type { Protocol } from "./protocol.ts";
