/** The cycles that each loop of `kernels.c` takes on MIPS at -O2, with more and more scheduling before allocation. */
import { readFileSync } from "node:fs";
import { builtInTarget, cc, memoryHost } from "@passloom/cli";
import { NodeHost } from "@passloom/cli/node";
import { simulate } from "@passloom/simulator";

const front = "parse-c, {include: optimise}, {include: legalise}, gvn, dce, licm, clean-cfg, place-steps, dce";
const ways = {
  neither: "",
  "schedule-early": "schedule-early,",
  "and pipeline-loops": "pipeline-loops, schedule-early,",
};

export async function countKernels(): Promise<void> {
  const { machine } = await builtInTarget("mips");
  const source = readFileSync(new URL("kernels.c", import.meta.url));
  const table: Record<string, Record<string, number>> = {};
  for (const kernel of ["dot", "axpy", "rational"]) {
    for (const unrolling of [[], ["--skip", "unroll"]]) {
      const statuses = new Set<number | null>();
      const row: Record<string, number> = {};
      for (const [way, steps] of Object.entries(ways)) {
        const pipeline = `steps: [${front}, {include: selection}, ${steps} regalloc, {include: finishing}]`;
        const [memory, disk] = [memoryHost({ "a.c": source, "p.yaml": pipeline }), new NodeHost()];
        const host = Object.assign(Object.create(disk), {
          read: (path: string) => memory.read(path) ?? disk.read(path),
        });
        const [{ bytes }] = await cc(
          ["-t", "mips", `-DKERNEL=${kernel}`, ...unrolling, "--pipeline", "p.yaml", "a.c"],
          host,
        );
        const { status, cycles } = simulate(machine, bytes);
        statuses.add(status);
        row[way] = cycles;
      }
      if (statuses.size > 1 || statuses.has(null)) throw new Error(`the builds of ${kernel} disagree`);
      table[[kernel, ...unrolling].join(" ")] = row;
    }
  }
  console.table(table);
}
