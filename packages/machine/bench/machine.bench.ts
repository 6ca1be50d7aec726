import { Bench } from "tinybench";
import { machineFiles } from "../../../tools/machines.ts";
import { compileDescription, packDescription } from "../src/describe/index.ts";
import { createMachine, unpackDescription } from "../src/index.ts";

const bench = new Bench({ time: 300, iterations: 3, warmupIterations: 1 });
for (const name of ["m68k", "mips", "vax"]) {
  const files = machineFiles(name);
  const packed = packDescription(compileDescription(files));
  bench.add(`${name}: compile the description`, () => compileDescription(files));
  bench.add(`${name}: unpack it`, () => unpackDescription(packed));
  bench.add(`${name}: unpack it and derive its patterns`, () => createMachine(unpackDescription(packed)).repertoire());
}
await bench.run();
console.table(bench.table());
