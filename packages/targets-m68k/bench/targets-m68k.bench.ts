import { benchmarkTables } from "../../../tools/build/benchmark-tables.ts";
import { m68k } from "../src/index.ts";

await benchmarkTables(m68k);
