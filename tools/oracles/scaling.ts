/** Ten times the code may take at most 15 times as long to compile. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { shapes } from "./scaling/shapes.ts";
import type { Suite, SuiteOptions } from "./suite.ts";
import { passloom } from "./support/passloom.ts";

const [growth, allowed] = [10, 15];

export const scaling: Suite = {
  name: "scaling",
  summary: "compile time at ten times the size, as many functions and as one long one",
  async run(options) {
    const size = options.sample ? 300 : 1000;
    const tally = { passed: 0, failed: 0 };
    for (const target of options.targets.slice(0, options.sample ? 1 : undefined)) {
      for (const level of options.levels ?? ["O2"]) {
        for (const [name, shape] of Object.entries(shapes).filter(([it]) => it.includes(options.only ?? ""))) {
          const time = timer(["-t", target, `-${level}`], options);
          // The large one goes first, so that neither pays for warming the compiler up.
          const large = await time(shape(size * growth), 2);
          const small = await time(shape(size), 3);
          const passes = large / small <= allowed;
          const figures = `${small.toFixed(2)} s, then ${large.toFixed(2)} s: ${(large / small).toFixed(1)} times`;
          console.log(`${passes ? "" : "FAILED "}${target} -${level} ${name}: ${figures}`);
          tally[passes ? "passed" : "failed"]++;
        }
      }
    }
    return tally;
  },
};

/** Gives the least processor time of some compilations. */
function timer(
  args: readonly string[],
  { scratch, flags }: SuiteOptions,
): (text: string, runs: number) => Promise<number> {
  const [source, object] = [join(scratch, "program.c"), join(scratch, "program.o")];
  return async (text, runs) => {
    writeFileSync(source, text);
    const times: number[] = [];
    while (times.length < runs) times.push(await passloom([...args, ...flags, "-c", source, "-o", object], 600));
    return Math.min(...times);
  };
}
