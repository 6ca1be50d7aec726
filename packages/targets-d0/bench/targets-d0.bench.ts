import { benchPasses } from "../../../tools/build/benchmark-passes.ts";
import { benchmarkTables } from "../../../tools/build/benchmark-tables.ts";
import * as passes from "../src/index.ts";

const { d0 } = passes;
await benchPasses(passes);
await benchmarkTables(d0);
