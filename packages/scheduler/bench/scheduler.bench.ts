import { benchPasses } from "../../../tools/build/benchmark-passes.ts";
import * as passes from "../src/index.ts";
import { countKernels } from "./kernels.ts";

await benchPasses(passes);
await countKernels();
