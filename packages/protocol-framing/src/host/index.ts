export { driverSource, remoteEndpoint } from "./driver.ts";
export { type Endpoint, hostEndpoint } from "./endpoint.ts";
export { describeFields } from "./fields.ts";
export { FrameDecoder, FrameEncoder, load } from "./framer.ts";
export { HexReader, hexOf } from "./hex.ts";
export { type LinkReport, type LinkSettings, runLink } from "./link.ts";
export { isCapture, type Packet, PcapReader, pcapHeader, pcapRecord } from "./pcap.ts";
