import { Bench } from "tinybench";
import { loadMachine } from "../../../tools/machines.ts";
import { createProver } from "../src/index.ts";

const bench = new Bench({ time: 500, iterations: 3, warmupIterations: 1 });
for (const name of ["m68k", "mips", "vax"]) {
  const machine = loadMachine(name);
  bench.add(`${name}: ${machine.rewrites.length} written rules`, async () => {
    const prover = await createProver();
    for (const rule of machine.rewrites) prover.rewrite(machine, rule);
  });
}
await bench.run();
console.table(bench.table());
