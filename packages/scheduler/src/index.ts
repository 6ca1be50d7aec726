export { layBlocks } from "./lay-blocks.ts";
export { padDelays } from "./pad-delays.ts";
export { schedule } from "./schedule.ts";
