/** The flags of `bench` and `tune`. */
import { describeFlags, type Flag, invalid, parseFlags } from "./flag-table.ts";
import { linkFlags } from "./link-flags.ts";
import { Options } from "./options.ts";
import { settle } from "./parse-arguments.ts";
import { pipelineFlags } from "./pipeline-flags.ts";
import { sourceFlags } from "./source-flags.ts";
import { targetFlags } from "./target-flags.ts";

export class MeasureOptions extends Options {
  /** The path of the program's. */
  standardInput: string | null = null;
  readonly pipelines: string[] = [];

  after: string | null = null;
  milliseconds = 300;
  isJson = false;

  goal: "speed" | "size" | null = null;
  trials: number | null = null;
  seconds: number | null = null;
  seed = 1;
}

type MeasureFlags = readonly Flag<MeasureOptions>[];

const inputFlag: Flag<MeasureOptions> = [
  "--input FILE",
  (o, path) => (o.standardInput = path),
  "the program's standard input",
];

export const benchFlags: MeasureFlags = [
  ["--pipeline FILE", (o, path) => o.pipelines.push(path), "the pipeline around a pass, or one more to compare"],
  ["--after PASS", (o, name) => (o.after = name), "add the pass after this one"],
  [
    "--time MS",
    (o, text) => (o.milliseconds = wholeNumber("time", text, 0)),
    "how long to time each thing; 300 by default",
  ],
  ["--json", (o) => (o.isJson = true), "write JSON"],
  ["-o FILE", (o, path) => (o.output = path), "write to FILE, not to standard output"],
  inputFlag,
];

export const tuneFlags: MeasureFlags = [
  ["-o FILE", (o, path) => (o.output = path), "where the best pipeline goes; tuned.yaml by default"],
  ["--pipeline FILE", (o, path) => (o.pipeline = path), "the pipeline to start from, in place of -O2 or another level"],
  ["--goal GOAL", chooseGoal, "speed or size; by default, that of the first pipeline"],
  [
    "--trials N",
    (o, text) => (o.trials = wholeNumber("number of trials", text, 1)),
    "how many pipelines to try; 200 by default",
  ],
  [
    "--seconds N",
    (o, text) => (o.seconds = wholeNumber("number of seconds", text, 1)),
    "start no trial after this time",
  ],
  [
    "--seed N",
    (o, text) => (o.seed = wholeNumber("seed", text, 0)),
    "the same seed gives the same trials; 1 by default",
  ],
  inputFlag,
];

const shared: MeasureFlags = [
  ...targetFlags,
  ...pipelineFlags.filter(([syntax]) => /^(-O|--(cache|skip|verify-each|max-steps))/.test(syntax)),
  ...sourceFlags,
  ...linkFlags,
];

export function measureHelp(own: MeasureFlags): string {
  const others =
    "-O, --cache, --skip, --verify-each, --max-steps, and the flags for the target, the source and the linker";
  return `Flags:\n${describeFlags(own)}\n\nAs for 'passloom run': ${others}.`;
}

/** `takes` may claim an operand, which is otherwise an input. */
export function parseMeasureFlags(
  args: readonly string[],
  own: MeasureFlags,
  takes: (operand: string, options: MeasureOptions) => boolean = () => false,
): MeasureOptions {
  const options = new MeasureOptions();
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  parseFlags(
    args.slice(0, end),
    [...own, ...shared],
    options,
    (word) => takes(word, options) || options.addInput(word),
  );
  options.programArguments = args.slice(end + 1);
  settle(options);
  return options;
}

function chooseGoal(options: MeasureOptions, goal: string): void {
  options.goal = goal === "speed" || goal === "size" ? goal : invalid("goal", goal, "speed or size");
}

function wholeNumber(kind: string, text: string, least: number): number {
  return /^\d{1,9}$/.test(text) && Number(text) >= least
    ? Number(text)
    : invalid(kind, text, `a whole number from ${least}`);
}
