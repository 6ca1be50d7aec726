export { layBlocks } from "./lay-blocks.ts";
export { padDelays } from "./pad-delays.ts";
export { pipelineLoops } from "./pipelining/pipeline-loops.ts";
export { schedule } from "./schedule.ts";
export { scheduleEarly } from "./schedule-early.ts";
