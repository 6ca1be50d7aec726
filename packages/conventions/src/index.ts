export { lowerCalls } from "./calls/lower-calls.ts";
export { privateCalls } from "./calls/private-calls.ts";
export { tailCalls } from "./calls/tail-calls.ts";
export { layFrames } from "./frames/lay-frames.ts";
