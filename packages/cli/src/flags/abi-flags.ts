import type { Selection } from "@passloom/conventions/analysis";
import { type Flag, UsageError } from "./flag-table.ts";
import { Options } from "./options.ts";
import { pipelineFlags } from "./pipeline-flags.ts";
import { splitWords } from "./response-files.ts";
import { sourceFlags } from "./source-flags.ts";
import { targetFlags } from "./target-flags.ts";

export class AbiOptions extends Options {
  readonly operands: string[] = [];
  drawing: "table" | "dot" | null = null;
  checks = false;
  testFolder: string | null = null;
  selection: Selection = "short-pairs";
  sample = Infinity;
  /** Commands, as their words. */
  against: string[] | null = null;
  linkWith: string[] | null = null;
  runWith: string[] | null = null;
}

const selections: readonly Selection[] = ["transitions", "short-pairs", "pairs", "paths"];

/** Those of `cc` that shape the declarations and the tests work too, without being listed. */
export const abiFlags: readonly Flag<AbiOptions>[] = [
  ...targetFlags,
  ["--table", (o) => (o.drawing = "table"), "print the placement automaton"],
  ["--dot", (o) => (o.drawing = "dot"), "print it for Graphviz"],
  ["--check", (o) => (o.checks = true), "check that every convention is complete and consistent"],
  ["--write-tests DIR", (o, folder) => (o.testFolder = folder), "write caller.c, callee.c and main.c"],
  [
    "--against COMMAND",
    (o, text) => (o.against = commandOf(text)),
    "run the tests with another C compiler as the reference",
  ],
  [
    "--link-with COMMAND",
    (o, text) => (o.linkWith = commandOf(text)),
    "link them with this, and not with Passloom's linker",
  ],
  ["--run-with COMMAND", (o, text) => (o.runWith = commandOf(text)), "run them with this, and not on the simulator"],
  ["--select KIND", chooseSelection, "transitions, short-pairs (the default), pairs or paths"],
  ["--sample N", chooseSample, "keep only N of the tests"],
  ...[...pipelineFlags, ...sourceFlags].map<Flag<AbiOptions>>(([syntax, apply]) => [syntax, apply]),
];

function commandOf(text: string): string[] {
  const words = splitWords(text);
  if (!words[0]) throw new UsageError("the command is empty");
  return words;
}

function chooseSelection(options: AbiOptions, name: string): void {
  const selection = selections.find((it) => it === name);
  if (!selection) throw new UsageError(`'${name}' is not a valid selection`, `use ${selections.join(", ")}`);
  options.selection = selection;
}

function chooseSample(options: AbiOptions, text: string): void {
  if (!/^[1-9]\d*$/.test(text)) throw new UsageError(`'${text}' is not a valid number of tests`);
  options.sample = Number(text);
}
