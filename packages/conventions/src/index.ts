export { lowerCalls } from "./calls/lower-calls.ts";
export { layFrames } from "./frames/lay-frames.ts";
