import { timePasses } from "../../../test/optimiser/time-passes.ts";
import { coalesceMemory } from "../src/index.ts";

await timePasses([coalesceMemory]);
