import { timePasses } from "../../../test/optimiser/time-passes.ts";
import { cleanCfg, dce, leaveSsa, sccp, sink, ssa } from "../src/index.ts";

await timePasses([ssa, sccp, dce, sink, cleanCfg, leaveSsa]);
