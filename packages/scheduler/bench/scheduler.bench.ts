import { timeBackEnd } from "../../../test/back-end/time-pass.ts";
import { layBlocks, schedule } from "../src/index.ts";

await timeBackEnd([layBlocks, schedule]);
