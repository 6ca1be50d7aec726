/** Runs the programs of test/nests under the example pipeline for caches, with and without their own pass. */
import { fileURLToPath } from "node:url";
import { builtInTarget, cc } from "@passloom/cli";
import { NodeHost } from "@passloom/cli/node";
import type { DataCache } from "@passloom/ir";
import { simulate } from "@passloom/simulator";

/** For each program, the passes that it needs. The first is its own; the rest are what that one makes legal. */
export const nestPrograms: Readonly<Record<string, readonly string[]>> = {
  interchange: ["interchange-loops"],
  tile: ["tile-loops"],
  fuse: ["fuse-loops"],
  distribute: ["distribute-loops"],
  reverse: ["reverse-loops", "interchange-loops"],
  skew: ["skew-loops", "tile-loops"],
};

export const smallCache: DataCache = { size: 2048, line: 16, ways: 2, missCycles: 20 };

export interface NestRun {
  readonly output: string;
  readonly remarks: string;
  readonly instructions: number;
  readonly cycles: number;
  readonly misses: number;
}

const pathOf = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Of the reordering passes, only those named run. */
export async function runNestProgram(name: string, target: string, passes: readonly string[]): Promise<NestRun> {
  const { size, line, ways, missCycles } = smallCache;
  const skipped = Object.values(nestPrograms).flatMap(([pass]) => (passes.includes(pass) ? [] : pass));
  const args = [
    ...["-t", target, "--pipeline", pathOf("examples/cache/pipeline.yaml"), "--skip", skipped.join()],
    ...["--cache", `size=${size},line=${line},ways=${ways},miss=${missCycles}`, `--remarks=${nestPrograms[name][0]}`],
    pathOf(`test/nests/programs/${name}.c`),
  ];
  let [output, remarks] = ["", ""];
  const host = Object.assign(new NodeHost(), { log: (text: string) => (remarks += text) });
  const [{ bytes }] = await cc(args, host);
  const machine = { ...(await builtInTarget(target)).machine, dataCache: smallCache };
  const write = (_: number, units: Uint8Array): void => {
    output += new TextDecoder().decode(units);
  };
  const { fault, instructions, cycles, cache } = simulate(machine, bytes, { write, maxSteps: 1e8 });
  if (fault) throw new Error(`${name}: ${fault.message}`);
  return { output, remarks, instructions, cycles, misses: cache?.misses ?? 0 };
}
