import { createMachine, type MachineTables, unpackDescription } from "@passloom/machine";
import { Bench } from "tinybench";

/** Times what a machine's tables cost at the start of every compile. */
export async function benchmarkTables({ choices }: MachineTables): Promise<void> {
  const packed = await choices[0].load();
  const bench = new Bench({ time: 300, iterations: 5 })
    .add("unpack", () => void unpackDescription(packed))
    .add("unpack and derive the selector", () => void createMachine(unpackDescription(packed)).repertoire());
  await bench.run();
  console.table(bench.table());
}
