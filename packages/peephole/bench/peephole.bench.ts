import { timeBackEnd } from "../../../test/back-end/time-pass.ts";
import { combine, idioms, rewrite } from "../src/index.ts";

await timeBackEnd([idioms, combine, rewrite]);
