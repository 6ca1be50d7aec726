import type { Host } from "../toolchain/host.ts";
import { compatibleLinkerFlags } from "./compatible-flags.ts";
import { declaredCharset } from "./features.ts";
import { parseFlags, UsageError } from "./flag-table.ts";
import { linkerFlags, linkFlags } from "./link-flags.ts";
import { microcodeFlags, microFlags } from "./micro-flags.ts";
import { type Flags, Options } from "./options.ts";
import { passListFlags, pipelineFlags } from "./pipeline-flags.ts";
import { questionFlags } from "./question-flags.ts";
import { expandResponseFiles } from "./response-files.ts";
import { debugFlags, runFlags } from "./run-flags.ts";
import { includeFlags, sourceFlags } from "./source-flags.ts";
import { outputFlags, stageFlags } from "./stage-flags.ts";
import { targetFlags } from "./target-flags.ts";

const compiling = [...targetFlags, ...pipelineFlags, ...sourceFlags];

/** The flags of each command that takes them in gcc's syntax. */
export const flagsOf = {
  cc: [...outputFlags, ...stageFlags, ...compiling, ...linkFlags, ...questionFlags],
  run: [...runFlags, ...compiling, ...linkFlags],
  debug: [...debugFlags, ...compiling, ...linkFlags],
  opt: [...passListFlags, ...outputFlags, ...compiling],
  check: targetFlags,
  as: [...outputFlags, ...targetFlags, ...includeFlags, ...microcodeFlags],
  micro: [...outputFlags, ...includeFlags, ...microFlags],
  ld: [...outputFlags, ...targetFlags, ...linkerFlags, ...compatibleLinkerFlags],
} satisfies Record<string, Flags>;

export type FlagCommand = keyof typeof flagsOf;

export function parseArguments(command: FlagCommand, args: readonly string[], host: Host): Options {
  const options = new Options();
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const addInput = (path: string): void => options.addInput(path);
  parseFlags(expandResponseFiles(args.slice(0, end), host), flagsOf[command], options, addInput);
  const rest = args.slice(end + 1);
  const runs = command === "run" || command === "debug";
  // `run -- PROGRAM ARGUMENT...` is how ctest and its like call an emulator.
  rest.splice(0, runs ? Number(options.inputs.length === 0) : rest.length).forEach(addInput);
  options.programArguments = rest;
  settle(options);
  const onlyAsks = command === "cc" && (options.isVerbose || options.questions.length > 0);
  if (options.inputs.length === 0 && !onlyAsks) throw new UsageError("no input files");
  return options;
}

/** Reads what had to wait until all the flags were known. */
export function settle(options: Options): void {
  options.charset = declaredCharset(options);
  options.language = "linker";
  parseFlags(options.linkerArguments, [...linkerFlags, ...compatibleLinkerFlags], options, (path) =>
    options.addInput(path),
  );
}
