import { timePasses } from "../../../test/optimiser/time-passes.ts";
import { dse, gvn, lvn } from "../src/index.ts";

await timePasses([lvn, gvn, dse]);
