/** The commands that turn files into files. They reach the world only through a {@link Host}. */
import { isElf, readElf } from "@passloom/machine";
import { UsageError } from "../flags/flag-table.ts";
import type { Input, Options } from "../flags/options.ts";
import { parseArguments } from "../flags/parse-arguments.ts";
import { defaultTarget } from "../targets.ts";
import { build, type Output } from "./build.ts";
import { type ChosenTarget, chooseTarget } from "./choose-target.ts";
import { decodeSource } from "./encoding.ts";
import { type BinaryFile, type Host, readInput } from "./host.ts";
import { isMicrocoded, isMicrocodeProgram } from "./microcode-files.ts";
import { Session } from "./session.ts";

/** Compiles, assembles and links. `args` are those of `passloom cc`. Faults are thrown, and nothing is written. */
export async function cc(args: readonly string[], host: Host): Promise<Output[]> {
  const options = parseArguments("cc", args, host);
  if (options.isVerbose) host.log(await (await import("./questions.ts")).describeCompiler(options, host));
  if (options.questions.length > 0) {
    const text = await (await import("./questions.ts")).answer(options.questions[0], options, host);
    return [{ path: "-", bytes: new TextEncoder().encode(`${text}\n`) }];
  }
  if (options.inputs.length === 0) return [];
  relabel(options, ({ path, language }) => (path === "-" && language === "linker" ? "c" : language));
  return perform(options, host);
}

export async function as(args: readonly string[], host: Host): Promise<Output[]> {
  const options = parseArguments("as", args, host);
  relabel(options, ({ language }) => (language === "assembler-with-cpp" ? language : "assembler"));
  const { machine } = await chooseTarget(options, host);
  if (isMicrocoded(machine) && !options.output?.endsWith(".o"))
    return (await import("./microassemble.ts")).assembleAndPlace(options, host);
  if (options.link.entry !== undefined)
    throw new UsageError("--entry is for microcode that is placed, not for an object");
  onlyInput(options);
  options.stopAt("object");
  options.output ??= "a.out";
  return perform(options, host);
}

/** Runs Micro on a definition file and the sources that follow it. */
export async function micro(args: readonly string[], host: Host): Promise<Output[]> {
  return (await import("./microassemble.ts")).assembleWithMicro(parseArguments("micro", args, host), host);
}

export async function ld(args: readonly string[], host: Host): Promise<Output[]> {
  const options = parseArguments("ld", args, host);
  relabel(options, ({ language }) => (language === "library" ? language : "linker"));
  options.standardLibrary = false;
  return perform(options, host);
}

/** Text in, text out. With `-O` it runs that level's optimiser, and with nothing to run it only parses and prints. */
export async function opt(args: readonly string[], host: Host): Promise<Output[]> {
  const options = parseArguments("opt", args, host);
  const { path, language } = onlyInput(options);
  const isC = (): boolean => !textFormLine.test(decodeSource(path, readInput(host, path).bytes).text);
  relabel(options, () => (language === "c" || (language !== "ir" && isC()) ? "c" : "ir"));
  options.stopAt("ir");
  options.output ??= "-";
  const extent = (options.passList ?? options.pipeline) ? "end" : options.level ? "optimised" : "parsed";
  const session = new Session(options, await chooseTarget(options, host, defaultTarget), host);
  return session.report(() => build(session, extent));
}

export interface Program {
  readonly target: ChosenTarget;
  readonly executable: Uint8Array;
}

/** The program that `run`'s options stand for: the executable that they name, or else what their files compile to. */
export async function programOf(options: Options, host: Host): Promise<Program> {
  const [first] = options.inputs;
  const file = first.language === "linker" ? readInput(host, first.path) : null;
  const isReady = file && isProgram(file);
  if (isReady) onlyInput(options, "put the program's own arguments after --");
  else relabel(options, ({ path, language }) => (path === "-" && language === "linker" ? "c" : language));
  const target = await chooseTarget(options, host, defaultTarget);
  if (isReady) return { target, executable: file.bytes };
  const session = new Session(options, target, host);
  const [{ bytes }] = await session.report(() => build(session));
  return { target, executable: bytes };
}

function isProgram({ path, bytes }: BinaryFile): boolean {
  return isElf(bytes) ? readElf(bytes, path).type === "executable" : isMicrocodeProgram(bytes);
}

const textFormLine = /^\s*(version \d|target [\w"]|(function|data|symbol) @)/m;

async function perform(options: Options, host: Host): Promise<Output[]> {
  const session = new Session(options, await chooseTarget(options, host), host);
  return session.report(() => build(session));
}

function relabel({ inputs }: Options, languageOf: (input: Input) => Input["language"]): void {
  for (const [index, input] of inputs.entries()) inputs[index] = { ...input, language: languageOf(input) };
}

function onlyInput({ inputs }: Options, hint?: string): Input {
  if (inputs.length > 1) throw new UsageError(`expected one input file, but '${inputs[1].path}' is a second`, hint);
  return inputs[0];
}
