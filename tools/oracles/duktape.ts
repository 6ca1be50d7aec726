/** Duktape, a JavaScript engine of 101,000 lines, must run a script as its native build does. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkCases, type Suite } from "./suite.ts";
import { passloom } from "./support/passloom.ts";
import { oraclePath, projectPath } from "./support/places.ts";
import { emulate, platformOf } from "./support/platforms.ts";
import { call, firstDifference } from "./support/processes.ts";

export const duktape: Suite = {
  name: "duktape",
  summary: "Duktape, unmodified, against its native build",
  async run(options) {
    const folder = oraclePath("sources/duktape");
    const sources = [`-I${folder}`, join(folder, "duktape.c"), projectPath("tools/oracles/duktape/shell.c")];
    const input = readFileSync(projectPath("tools/oracles/duktape/script.txt"), "latin1");
    const native = join(options.scratch, "native");
    await call(["gcc", "-w", ...sources, "-lm", "-o", native]);
    const expected = await call([native], { input });

    async function check(target: string, level: string): Promise<string | null> {
      const executable = join(options.scratch, `${target}-${level}`);
      await passloom(["-t", target, `-${level}`, ...options.flags, ...sources, "-o", executable], 1200);
      const { status, stdout } = await emulate(target, executable, { input, cwd: options.scratch });
      return firstDifference(stdout, expected.stdout) ?? (status === 0 ? null : `the program ends with ${status}`);
    }

    // Duktape assumes IEEE doubles.
    const targets = options.targets
      .filter((target) => platformOf(target).hasIeeeFloats)
      .slice(0, options.sample ? 1 : undefined);
    const cases = targets.flatMap((target) =>
      (options.levels ?? ["O2"]).map((level) => ({ name: `${target} -${level}`, check: () => check(target, level) })),
    );
    return checkCases(cases, options);
  },
};
