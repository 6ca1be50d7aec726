import { timePasses } from "../../../test/optimiser/time-passes.ts";
import { licm, placeSteps, reduceStrength, rotateLoops } from "../src/index.ts";

await timePasses([rotateLoops, licm, reduceStrength, placeSteps]);
