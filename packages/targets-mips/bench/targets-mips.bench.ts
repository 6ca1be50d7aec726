import { benchmarkTables } from "../../../tools/build/benchmark-tables.ts";
import { mips } from "../src/index.ts";

await benchmarkTables(mips);
