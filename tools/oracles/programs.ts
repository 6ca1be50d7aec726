/** The programs of `npm test` must print their expected output with the host's gcc too, and on QEMU or SIMH. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Case, checkCases, type Suite, type SuiteOptions } from "./suite.ts";
import { passloom } from "./support/passloom.ts";
import { projectPath } from "./support/places.ts";
import { emulate } from "./support/platforms.ts";
import { call, type Ending, firstDifference, run } from "./support/processes.ts";

const folder = projectPath("test/programs");

export const programs: Suite = {
  name: "programs",
  summary: "the expected output in test/programs, with the host's gcc and on QEMU or SIMH",
  run(options) {
    const names = readdirSync(folder).flatMap((file) => /^(.*)\.c$/.exec(file)?.[1] ?? []);
    const cases = names.flatMap((name) => casesOf(name, options));
    return checkCases(cases, options);
  },
};

function casesOf(name: string, { targets, levels, flags, scratch }: SuiteOptions): Case[] {
  const [source, given, wanted] = ["c", "in", "out"].map((extension) => join(folder, `${name}.${extension}`));
  const input = existsSync(given) ? readFileSync(given, "latin1") : "";
  const judged = (label: string, buildAndRun: (executable: string) => Promise<Ending>): Case => ({
    name: `${label} ${name}`,
    async check() {
      const { status, stdout } = await buildAndRun(join(scratch, `${label.replace(" ", "")}-${name}`));
      return (
        firstDifference(stdout, readFileSync(wanted, "latin1")) ?? (status === 0 ? null : `it ends with ${status}`)
      );
    },
  });
  const native = judged("host", async (executable) => {
    await call(["gcc", "-w", source, "-lm", "-o", executable]);
    return run([executable], { input });
  });
  const ours = targets.flatMap((target) =>
    (levels ?? ["O2"]).map((level) =>
      judged(`${target} -${level}`, async (executable) => {
        await passloom(["-t", target, `-${level}`, "-w", ...flags, source, "-o", executable]);
        return emulate(target, executable, { input, seconds: 60, cwd: scratch, flags });
      }),
    ),
  );
  return [native, ...ours];
}
