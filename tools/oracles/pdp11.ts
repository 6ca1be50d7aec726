/** The test of retargeting: machines/pdp11 goes in through `--machine`, and its programs run on SIMH and on ours. */
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { simulate } from "@passloom/simulator";
import { loadMachine } from "../machines.ts";
import { startPdp11 } from "./pdp11/console.ts";
import { runOnPdp11 } from "./pdp11/run.ts";
import { checkSteps } from "./pdp11/steps.ts";
import { type Case, checkCases, type Suite, type SuiteOptions, sampleOf, sumOf, type Tally } from "./suite.ts";
import { passloom } from "./support/passloom.ts";
import { projectPath } from "./support/places.ts";
import { type Ending, firstDifference } from "./support/processes.ts";
import { narrowTortureTests } from "./torture/tests.ts";

interface Program {
  readonly name: string;
  readonly args: readonly string[];
  readonly input?: string;
  readonly output?: string;
}

/** Those of test/programs that need no floats and hold for a 16-bit `int`. */
const portablePrograms = ["aggregates", "control", "integers", "library", "replace", "streams", "recursion"];
const tortureSample = 25;
/** A worker's first case builds the tables and the C library too. */
const secondsToCompile = 600;

export const pdp11: Suite = {
  name: "pdp11",
  summary: "test programs and torture tests for machines/pdp11, on SIMH and on the simulator",
  run(options) {
    const programs = (options.levels ?? ["O0", "O1", "O2", "Os"]).flatMap((level) =>
      portablePrograms.map((name) => caseOf(testProgram(name), level, options)),
    );
    const tests = narrowTortureTests();
    const torture = (options.levels ?? ["O0", "O2"]).flatMap((level) =>
      (options.sample ? sampleOf(tests, tortureSample, level) : tests).map((test) => caseOf(test, level, options)),
    );
    return checkCases([...programs, ...torture], options);
  },
};

export const pdp11Steps: Suite = {
  name: "pdp11-steps",
  summary: "the simulator agrees with SIMH on random PDP-11 instructions, one of each form for each seed",
  async run({ seeds, sample, scratch }) {
    const [first, last] = seeds ?? [1, sample ? 5 : 100];
    const simh = await startPdp11(3600);
    try {
      const tallies: Tally[] = [];
      for (let seed = first; seed <= last; seed++) {
        tallies.push(await checkSteps(loadMachine("pdp11"), simh, seed, scratch));
      }
      return sumOf(tallies);
    } finally {
      simh.stop();
    }
  },
};

function testProgram(name: string): Program {
  const path = (extension: string): string => projectPath("test/programs", `${name}.${extension}`);
  const input = existsSync(path("in")) ? readFileSync(path("in"), "latin1") : "";
  return { name: `program-${name}`, args: ["-w", path("c")], input, output: readFileSync(path("out"), "latin1") };
}

function caseOf({ name, args, input = "", output }: Program, level: string, { flags, scratch }: SuiteOptions): Case {
  const faultIn = ({ status, stdout, stderr }: Ending, where: string): string | null => {
    if (status !== 0) return `on ${where} it ends with ${status} ${stderr.trim()}`;
    const difference = output === undefined ? null : firstDifference(stdout, output);
    return difference && `on ${where}, ${difference}`;
  };
  return {
    name: `-${level} ${name}`,
    async check() {
      const executable = join(scratch, `${level}-${name.replace(/\.c$/, "")}`);
      const machine = projectPath("machines/pdp11");
      await passloom(["--machine", machine, `-${level}`, ...flags, ...args, "-o", executable], secondsToCompile);
      const fault =
        faultIn(runOnSimulator(executable, input), "the simulator") ??
        faultIn(await runOnPdp11(executable, { input, seconds: 60 }), "SIMH");
      if (!fault) rmSync(executable);
      return fault;
    },
  };
}

function runOnSimulator(executable: string, input: string): Ending {
  let unread = Buffer.from(input, "latin1");
  let stdout = "";
  const { status, fault } = simulate(loadMachine("pdp11"), readFileSync(executable), {
    maxSteps: 2e8,
    read(buffer) {
      const count = unread.copy(buffer);
      unread = unread.subarray(count);
      return count;
    },
    write(descriptor, bytes) {
      if (descriptor === 1) stdout += Buffer.from(bytes).toString("latin1");
    },
  });
  return { status: status ?? "a fault:", stdout, stderr: fault?.message ?? "" };
}
