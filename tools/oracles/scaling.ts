/** Ten times the code may take at most 15 times as long to compile. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { shapes } from "./scaling/shapes.ts";
import type { Suite } from "./suite.ts";
import { compilerFolder } from "./support/places.ts";
import { run } from "./support/processes.ts";

const [growth, allowed] = [10, 15];

export const scaling: Suite = {
  name: "scaling",
  summary: "compile time at ten times the size, as many functions and as one long one",
  async run(options) {
    const size = options.sample ? 300 : 2000;
    const tally = { passed: 0, failed: 0 };
    for (const target of options.targets.slice(0, options.sample ? 1 : undefined)) {
      for (const level of options.levels ?? ["O2"]) {
        for (const [name, shape] of Object.entries(shapes).filter(([it]) => it.includes(options.only ?? ""))) {
          const args = ["-t", target, `-${level}`, ...options.flags];
          const small = await secondsFor(shape(size), args, options.scratch);
          const large = await secondsFor(shape(size * growth), args, options.scratch);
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

const reportUsage = 'data:text/javascript,process.on("exit",()=>console.log(JSON.stringify(process.cpuUsage())))';

/** The processor time of the whole command, in a process of its own, as a user would run it. */
async function secondsFor(text: string, args: readonly string[], scratch: string): Promise<number> {
  const [source, object] = [join(scratch, "program.c"), join(scratch, "program.o")];
  writeFileSync(source, text);
  const entry = join(compilerFolder, "bundle/main.js");
  const command = [process.execPath, "--import", reportUsage, entry, "cc", ...args, "-c", source, "-o", object];
  const { status, stdout, stderr } = await run(command, { seconds: 600 });
  if (status !== 0) throw new Error(`passloom ends with ${status}: ${stderr}`);
  const { user, system } = JSON.parse(stdout);
  return (user + system) / 1e6;
}
