import { fail } from "@passloom/ir";
import { decodeText } from "../toolchain/encoding.ts";
import type { Host } from "../toolchain/host.ts";
import { parseFlags, UsageError } from "./flag-table.ts";
import { linkerFlags, linkFlags } from "./link-flags.ts";
import { microcodeFlags, microFlags } from "./micro-flags.ts";
import { type Flags, Options } from "./options.ts";
import { passListFlags, pipelineFlags } from "./pipeline-flags.ts";
import { debugFlags, runFlags } from "./run-flags.ts";
import { includeFlags, sourceFlags } from "./source-flags.ts";
import { outputFlags, stageFlags } from "./stage-flags.ts";
import { targetFlags } from "./target-flags.ts";

const compiling = [...targetFlags, ...pipelineFlags, ...sourceFlags];

/** The flags of each command that takes them in gcc's syntax. */
export const flagsOf = {
  cc: [...outputFlags, ...stageFlags, ...compiling, ...linkFlags],
  run: [...runFlags, ...compiling, ...linkFlags],
  debug: [...debugFlags, ...compiling, ...linkFlags],
  opt: [...passListFlags, ...outputFlags, ...compiling],
  check: targetFlags,
  as: [...outputFlags, ...targetFlags, ...includeFlags, ...microcodeFlags],
  micro: [...outputFlags, ...includeFlags, ...microFlags],
  ld: [...outputFlags, ...targetFlags, ...linkerFlags],
} satisfies Record<string, Flags>;

export type FlagCommand = keyof typeof flagsOf;

export function parseArguments(command: FlagCommand, args: readonly string[], host: Host): Options {
  const options = new Options();
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const addInput = (path: string): void => options.addInput(path);
  parseFlags(expandResponseFiles(args.slice(0, end), host, []), flagsOf[command], options, addInput);
  if (command === "run" || command === "debug") options.programArguments = args.slice(end + 1);
  else args.slice(end + 1).forEach(addInput);
  options.language = "linker";
  parseFlags(options.linkerArguments, linkerFlags, options, addInput);
  if (options.inputs.length === 0) throw new UsageError("no input files");
  return options;
}

/** Replaces each `@file` by the words in that file. */
function expandResponseFiles(args: readonly string[], host: Host, open: readonly string[]): string[] {
  return args.flatMap((argument, index) => {
    const path = argument.slice(1);
    // After -p, an at sign opens the name of a scoped npm package.
    if (!argument.startsWith("@") || /^(-p|--passes)$/.test(args[index - 1])) return argument;
    if (open.includes(path)) fail(`the response file '${path}' includes itself`);
    const { text } = decodeText(path, host.read(path) ?? fail(`cannot find the response file '${path}'`));
    return expandResponseFiles(splitWords(text), host, [...open, path]);
  });
}

export function splitWords(text: string): string[] {
  const words = text.match(/(?:\\.|"(?:\\.|[^"\\])*"|'[^']*'|\S)+/gs) ?? [];
  const unquote = (_: string, escaped?: string, double?: string, single?: string): string =>
    escaped ?? single ?? double?.replace(/\\(.)/gs, "$1") ?? "";
  return words.map((word) => word.replace(/\\(.)|"((?:\\.|[^"\\])*)"|'([^']*)'/gs, unquote));
}
