/**
 * Every framer must behave alike as an object on each machine, as C under the host's sanitizers, and as JavaScript.
 * The m68k, MIPS and VAX run under their oracles. The D0 and a machine given by its folder run on our simulators.
 */
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Case, checkCases, type Suite, type SuiteOptions } from "../suite.ts";
import { passloom } from "../support/passloom.ts";
import { projectPath } from "../support/places.ts";
import { emulate } from "../support/platforms.ts";
import { call, type Ending, firstDifference } from "../support/processes.ts";
import { command, frame, linesOf, sourcePath } from "./support.ts";

const exercise = sourcePath("exercise.c");
const shortFrames = ["--set", "longest=200"];
const shipped = readdirSync(projectPath("protocols")).map((file) => file.replace(/\.yaml$/, ""));

/** How a machine with 16-bit `int` gets the code: as our object, or as the portable C. */
const narrowRuns: readonly [protocol: string, machine: readonly string[], file: string][] = [
  ["sla", ["-t", "d0"], "p.o"],
  ["sla", ["-t", "d0"], "p.c"],
  ["hdlc+fcs32", ["-t", "d0"], "p.o"],
  ["ppp", ["-t", "d0"], "p.c"],
  ["hdlc+fcs32", ["--machine", projectPath("machines/pdp11")], "p.o"],
];

export const framingTargets: Suite = {
  name: "framing-targets",
  summary: "the generated framers on every machine, as C and as JavaScript",
  run(options) {
    const protocols = options.sample ? ["hdlc", "sla"] : [...shipped, "hdlc+fcs32", "bisync+polling"];
    return checkCases(
      protocols.flatMap((protocol) => casesOf(protocol, options)),
      options,
    );
  },
};

function casesOf(protocol: string, { scratch, targets, levels, flags, sample }: SuiteOptions): Case[] {
  /** Gives the paths of the code and of the executable to be, in a folder of their own. */
  async function generate(label: string, file: string, ...args: readonly string[]): Promise<[string[], string]> {
    const folder = join(scratch, `${protocol} ${label}`.replace(/\W+/g, "-"));
    mkdirSync(folder);
    await frame("compile", protocol, ...shortFrames, "--prefix", "p", ...args, "-o", join(folder, file));
    return [["-I", folder, exercise, join(folder, file), "-o", join(folder, "a.out")], join(folder, "a.out")];
  }

  async function onHost(level: string): Promise<Ending> {
    const [inputs, executable] = await generate(`host ${level}`, "p.c", `-${level}`);
    const strictly = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", "-fsanitize=address,undefined"];
    await call(["gcc", ...strictly, "-fno-sanitize-recover", ...inputs]);
    return call([executable]);
  }

  let reference: Promise<Ending> | undefined;
  const expected = async (): Promise<string> => {
    reference ??= onHost("O2");
    return (await reference).stdout;
  };
  const judged = (label: string, run: (label: string) => Promise<Ending>): Case => ({
    name: `${protocol} ${label}`,
    async check() {
      const { status, stdout } = await run(label);
      return firstDifference(stdout, await expected()) ?? (status === 0 ? null : `it ends with ${status}`);
    },
  });

  const onOracles = targets.flatMap((target) =>
    (levels ?? (sample ? ["O2"] : ["O2", "Os"])).map((level) =>
      judged(`${target} -${level}`, async (label) => {
        const [inputs, executable] = await generate(label, "p.o", "-t", target, `-${level}`, ...flags);
        await passloom(["-t", target, "-O1", ...inputs]);
        return emulate(target, executable, { seconds: 120, cwd: scratch });
      }),
    ),
  );
  const onSimulators = narrowRuns.slice(0, sample ? 1 : undefined).flatMap(([name, machine, file]) =>
    name !== protocol
      ? []
      : judged(`${machine[1].replace(/.*[\\/]/, "")} ${file}`, async (label) => {
          const [inputs] = await generate(label, file, ...machine, ...flags);
          return call([...command, "run", ...machine, "-O2", ...inputs.slice(0, -2)]);
        }),
  );
  const inJavaScript: Case = {
    name: `${protocol} js`,
    async check() {
      const lines = (await expected()).split("\n");
      const tagged = (tag: string): string[] => lines.flatMap((line) => (line[0] === tag ? line.slice(1) : []));
      const path = join(scratch, `${protocol}.line`);
      writeFileSync(path, Buffer.from(tagged("L").join(""), "hex"));
      if (tagged("F").length < 15) return `only ${tagged("F").length} frames arrived`;
      return firstDifference((await frame("decode", protocol, ...shortFrames, path)).stdout, linesOf(tagged("F")));
    },
  };
  return [inJavaScript, judged("host -Os", () => onHost("Os")), ...onOracles, ...onSimulators];
}
