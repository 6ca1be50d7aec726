/** Joins the debugger to the terminal: commands come from the flags, and then from standard input. */
import { createInterface } from "node:readline";
import { setImmediate } from "node:timers/promises";
import { type Debuggee, Debugger, DescribedProgram, MicrocodedProgram } from "@passloom/debugger";
import { InputError } from "@passloom/ir";
import { isMb, readMb } from "@passloom/microcode";
import { UsageError } from "../flags/flag-table.ts";
import type { Options } from "../flags/options.ts";
import { parseArguments } from "../flags/parse-arguments.ts";
import { confinedFiles } from "../node/confined-files.ts";
import { read, write } from "../node/streams.ts";
import { programOf } from "../toolchain/commands.ts";
import { decodeText, showDiagnostics } from "../toolchain/encoding.ts";
import { type Host, readInput } from "../toolchain/host.ts";

/** The status is 1 if a command failed, unless a person typed it. */
export async function debug(args: readonly string[], host: Host): Promise<number> {
  const options = parseArguments("debug", args, host);
  const { commands, isBatch } = options.debug;
  if (!isBatch && options.inputs.some(({ path }) => path === "-"))
    throw new UsageError("standard input cannot hold both the program and the commands", "add --batch");
  const isTerminal = !isBatch && process.stdin.isTTY === true;
  const interrupts = new Interrupts();
  const session = new Debugger({
    launch: await launcherOf(options, host),
    print: (line) => write(1, `${line}\n`),
    read: (path) => (host.read(path) ? decodeText(path, readInput(host, path).bytes).text : null),
    isInterrupted: isTerminal ? () => interrupts.take() : undefined,
  });
  try {
    if (options.maxSteps) await session.obey(`limit ${options.maxSteps}`);
    for (const { kind, text } of commands) {
      if (session.hasQuit) break;
      await (kind === "file" ? session.obeyFile(decodeText(text, readInput(host, text).bytes)) : session.obey(text));
    }
    return isBatch || session.hasQuit ? 0 : await converse(session, isTerminal, interrupts);
  } finally {
    session.close();
  }
}

async function converse(session: Debugger, isTerminal: boolean, interrupts: Interrupts): Promise<number> {
  if (isTerminal) write(1, "'help' lists the commands. Ctrl-C stops a run, and an empty line repeats a step.\n");
  const completer = (line: string): [string[], string] => [session.completions(line), /[\w.$]*$/.exec(line)?.[0] ?? ""];
  const lines = createInterface({
    input: process.stdin,
    ...(isTerminal && { output: process.stdout, completer, prompt: "(passloom) " }),
  });
  lines.on("SIGINT", () => interrupts.raise());
  let [status, repeatable, isOpen] = [0, "", true];
  lines.on("close", () => (isOpen = false));
  if (isTerminal) lines.prompt();
  for await (const typed of lines) {
    const line = typed.trim() === "" && isTerminal ? repeatable : typed;
    repeatable = /^\s*(s|n|c|step|next|continue|finish|trace)\b/.test(line) ? line : "";
    await interrupts.take();
    try {
      await session.obey(line);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      write(2, showDiagnostics(error.diagnostics));
      if (!isTerminal) status = 1;
    }
    if (session.hasQuit) break;
    if (isTerminal && isOpen) lines.prompt();
  }
  lines.close();
  return status;
}

class Interrupts {
  private isRaised = false;

  raise(): void {
    this.isRaised = true;
  }

  /** Lets the terminal be heard, and says whether Ctrl-C has been pressed since the last call. */
  async take(): Promise<boolean> {
    await setImmediate();
    const { isRaised } = this;
    this.isRaised = false;
    return isRaised;
  }
}

async function launcherOf(options: Options, host: Host): Promise<() => Debuggee> {
  const { path } = options.inputs[0];
  const { input, isBatch } = options.debug;
  const given = input === null ? new Uint8Array() : readInput(host, input).bytes;
  const reader = (): ((buffer: Uint8Array) => number) => (input === null && isBatch ? read : readerOf(given));
  const { target, executable } = await programOf(options, host);
  if (isMb(executable)) {
    const image = readMb(executable, path);
    return () => new MicrocodedProgram(image, { write, read: bytewise(reader()) });
  }
  const files = options.folders.length > 0 ? confinedFiles(options.folders) : undefined;
  const settings = {
    args: [path, ...options.programArguments],
    now: () => Math.floor(Date.now() / 1000),
    write,
    files,
  };
  return () => new DescribedProgram(target.machine, executable, { ...settings, read: reader() });
}

function readerOf(bytes: Uint8Array): (buffer: Uint8Array) => number {
  let offset = 0;
  return (buffer) => {
    const part = bytes.subarray(offset, offset + buffer.length);
    buffer.set(part);
    offset += part.length;
    return part.length;
  };
}

function bytewise(readInto: (buffer: Uint8Array) => number): () => number {
  const byte = new Uint8Array(1);
  return () => (readInto(byte) === 1 ? byte[0] : -1);
}
