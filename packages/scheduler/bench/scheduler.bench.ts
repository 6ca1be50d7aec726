import { timeBackEnd } from "../../../test/back-end/time-pass.ts";
import { layBlocks, schedule } from "../src/index.ts";
import { countKernels } from "./kernels.ts";

await timeBackEnd([layBlocks, schedule]);
await countKernels();
