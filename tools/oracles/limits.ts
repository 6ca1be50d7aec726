/** Long inputs that real programs have must compile, and runaway ones must get a short error. docs/input.md has the limits. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { longPrograms } from "./limits/long-programs.ts";
import { runawayInputs } from "./limits/runaway-inputs.ts";
import { type Case, checkCases, type Suite, sampleOf } from "./suite.ts";
import { passloom, tryPassloom } from "./support/passloom.ts";
import { emulate } from "./support/platforms.ts";

const seconds = 60;
const longestMessage = 400;

export const limits: Suite = {
  name: "limits",
  summary: "very long programs compile and run; runaway, binary and truncated inputs get a short error",
  async run(options) {
    const { scratch, targets } = options;
    const saved = (name: string, text: string): string => {
      const path = join(scratch, name.replace(/[^\w.]/g, "-"));
      writeFileSync(path, text.replaceAll("SELF", path), "latin1");
      return path;
    };
    const empty = saved("empty.c", "int main(void) { return 0; }");

    const long = Object.entries(longPrograms).flatMap(([shape, source], index) =>
      (options.levels ?? ["O0", "O2"]).map((level): Case => {
        const target = targets[index % targets.length];
        const name = `${shape} on ${target} at -${level}`;
        async function check(): Promise<string | null> {
          const path = saved(`${name}.c`, source());
          await passloom(["-t", target, `-${level}`, ...options.flags, path, "-o", `${path}.out`], seconds * 2);
          const { status } = await emulate(target, `${path}.out`, { cwd: scratch });
          return status === 0 ? null : `the program ends with ${status}`;
        }
        return { name, check };
      }),
    );

    const runaway = Object.entries(runawayInputs).map(([name, text]): Case => {
      async function check(): Promise<string | null> {
        const path = saved(name, text());
        const uses: Record<string, string[]> = {
          yaml: ["--pipeline", path, empty],
          ld: ["-T", path, empty],
          txt: [`@${path}`],
        };
        const args = ["-t", name.endsWith(".mc") ? "d0" : "m68k", ...(uses[name.replace(/.*\./, "")] ?? [path])];
        const { failure, message } = await tryPassloom([...args, "-o", `${path}.out`], seconds);
        if (failure !== "refused")
          return failure ? `${failure}: ${message.slice(0, longestMessage)}` : "it is accepted";
        return message.length > longestMessage ? `the message has ${message.length} characters` : null;
      }
      return { name, check };
    });
    return checkCases(options.sample ? sampleOf(runaway, 4, "limits") : [...runaway, ...long], options);
  },
};
