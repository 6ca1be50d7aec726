import { benchmarkTables } from "../../../tools/build/benchmark-tables.ts";
import { d0 } from "../src/index.ts";

await benchmarkTables(d0);
