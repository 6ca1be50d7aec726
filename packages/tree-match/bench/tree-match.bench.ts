import { timeBackEnd } from "../../../test/back-end/time-pass.ts";
import { select, shareConstants } from "../src/index.ts";

await timeBackEnd([select, shareConstants]);
