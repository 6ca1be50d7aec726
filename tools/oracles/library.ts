/** The C library and its helpers, as passloom compiles them, against the host's C library and hardware. */
import { join } from "node:path";
import { type Case, checkCases, type Suite, type SuiteOptions } from "./suite.ts";
import { passloom } from "./support/passloom.ts";
import { projectPath } from "./support/places.ts";
import { emulate, platformOf } from "./support/platforms.ts";
import { call, firstDifference, run } from "./support/processes.ts";

/** Gives what is wrong with a program's output, or null. */
type Judge = (output: string) => Promise<string | null>;

export const library: Suite = {
  name: "library",
  summary: "helpers, software floats, printf, strtod and math.h, against the host's",
  async run(options) {
    const flags = ["-w", "-fno-builtin", `-DROUNDS=${options.sample ? 5 : 100}`];

    async function onHost(name: string): Promise<string> {
      await call(["gcc", "-O1", ...flags, sourceOf(name), "-lm", "-o", join(options.scratch, name)]);
      return join(options.scratch, name);
    }

    async function sameAsHost(name: string): Promise<Judge> {
      const { stdout } = await call([await onHost(name)]);
      return async (output) => firstDifference(output, stdout);
    }

    const ulps = await onHost("ulps");
    const judges: Record<string, Judge> = {
      arithmetic: await sameAsHost("arithmetic"),
      conversions: await sameAsHost("conversions"),
      async math(input) {
        const { status, stdout, stderr } = await run([ulps], { input });
        console.log(`worst errors in ulps: ${stdout.trim().replaceAll("\n", ", ")}`);
        return status === 0 ? null : stderr.trim();
      },
    };
    // The programs assume IEEE formats.
    const targets = options.targets.filter((target) => platformOf(target).hasIeeeFloats);
    const cases = targets.flatMap((target) =>
      Object.entries(judges).map(([name, judge]) => caseOf(name, target, flags, judge, options)),
    );
    return checkCases(cases, options);
  },
};

function caseOf(name: string, target: string, flags: readonly string[], judge: Judge, options: SuiteOptions): Case {
  const executable = join(options.scratch, `${target}-${name}`);
  return {
    name: `${target} ${name}`,
    async check() {
      await passloom(["-t", target, "-O2", ...flags, ...options.flags, sourceOf(name), "-o", executable]);
      const { status, stdout } = await emulate(target, executable, {
        seconds: options.sample ? 30 : 300,
        cwd: options.scratch,
      });
      return status === 0 ? judge(stdout) : `the program ends with ${status}`;
    },
  };
}

function sourceOf(name: string): string {
  return projectPath("tools/oracles/library", `${name}.c`);
}
