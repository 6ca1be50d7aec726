import { benchmarkTables } from "../../../tools/build/benchmark-tables.ts";
import { vax } from "../src/index.ts";

await benchmarkTables(vax);
