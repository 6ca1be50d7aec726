import { benchPasses } from "../../../tools/build/benchmark-passes.ts";
import * as passes from "../src/index.ts";

await benchPasses(passes);
