import { timePasses } from "../../../test/optimiser/time-passes.ts";
import { inline, removeUnused, tailRecursion } from "../src/index.ts";

await timePasses([inline, removeUnused, tailRecursion]);
