/** A program may take little longer to compile than ten of a tenth the size, in all and in each pass. */
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Api from "@passloom/cli";
import { tunedForCompiling } from "../../packages/cli/src/node/tuning.ts";
import { passTimes, type Times } from "./scaling/pass-times.ts";
import { shapes } from "./scaling/shapes.ts";
import type { Suite } from "./suite.ts";
import { compilerFolder } from "./support/places.ts";

const growth = 10;
/** A linear pass would have 1 here, and a quadratic one 10. Larger code misses the cache more, and is collected slower. */
const allowed = { total: 2, pass: 3 };
/** In milliseconds: what a collection may add to the pass that happens to be running. */
const noise = 250;

export const scaling: Suite = {
  name: "scaling",
  summary: "each pass's time at ten times the size, as many functions and as one long one",
  async run(options) {
    const api: typeof Api = await import(pathToFileURL(join(compilerFolder, "bundle/api.js")).href);
    const size = options.sample ? 100 : 1000;
    const tally = { passed: 0, failed: 0 };
    for (const target of options.targets.slice(0, options.sample ? 1 : undefined)) {
      for (const level of options.levels ?? (options.sample ? ["O2"] : ["O0", "O2", "Os"])) {
        for (const [name, shape] of Object.entries(shapes).filter(([it]) => it.includes(options.only ?? ""))) {
          const args = ["-t", target, `-${level}`, ...options.flags];
          const timesOf = (texts: string[]): Promise<Times> => tunedForCompiling(() => passTimes(api, args, texts));
          const small = await timesOf(Array.from({ length: growth }, (_, part) => shape(size, part * size)));
          const large = await timesOf([shape(size * growth, size * growth)]);
          const faults = [...large.keys()].filter((pass) => isTooSlow(pass, small, large));
          const figures = ["total", ...faults.filter((it) => it !== "total")].map(
            (pass) => `${pass} ${small.get(pass)?.toFixed(0)} ms, then ${large.get(pass)?.toFixed(0)} ms`,
          );
          console.log(`${faults.length > 0 ? "FAILED " : ""}${target} -${level} ${name}: ${figures.join("; ")}`);
          tally[faults.length > 0 ? "failed" : "passed"]++;
        }
      }
    }
    return tally;
  },
};

function isTooSlow(pass: string, small: Times, large: Times): boolean {
  return (large.get(pass) ?? 0) > (pass === "total" ? allowed.total : allowed.pass) * (small.get(pass) ?? 0) + noise;
}
