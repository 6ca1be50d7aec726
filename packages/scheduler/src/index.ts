export { layBlocks } from "./lay-blocks.ts";
export { schedule } from "./schedule.ts";
