import { timeBackEnd } from "../../../test/back-end/time-pass.ts";
import { regalloc } from "../src/index.ts";

await timeBackEnd([regalloc], [{ allocator: "colouring", split: true }, { allocator: "linear-scan" }]);
