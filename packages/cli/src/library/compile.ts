/** The compiler as one call, from strings to text or bytes, with no file system. */
import { type Diagnostic, InputError } from "@passloom/ir";
import { shippedFile } from "#shipped";
import { UsageError } from "../flags/flag-table.ts";
import { parseArguments } from "../flags/parse-arguments.ts";
import { defaultTarget } from "../targets.ts";
import { build } from "../toolchain/build.ts";
import { chooseTarget } from "../toolchain/choose-target.ts";
import type { Program } from "../toolchain/commands.ts";
import { showDiagnostics, widen, widenPosition } from "../toolchain/encoding.ts";
import { execute, type RunOptions, type RunResult } from "../toolchain/execute.ts";
import { cached, type Host, memoryHost } from "../toolchain/host.ts";
import { Session } from "../toolchain/session.ts";

/** The text of `main.c`, or files by name. Sources and objects are inputs; headers and the like are there to be read. */
export type Sources = string | Readonly<Record<string, string | Uint8Array>>;

export interface CompileOptions {
  /** As `-t` takes it. The default is m68k. */
  readonly target?: string;
  /** The default is an executable. Any other takes one input. */
  readonly emit?: "ir" | "assembly" | "object" | "executable";
  /** Any flags of `passloom cc`, such as `-O2`. */
  readonly flags?: readonly string[];
  /** A cache that outlasts the program, and a loader for passes of your own. */
  readonly host?: Pick<Host, "cached" | "importModule">;
}

export interface Message {
  readonly severity: Diagnostic["severity"];
  readonly message: string;
  /** Lines and columns count from 1. */
  readonly position: { readonly file: string; readonly line: number; readonly column: number } | null;
  readonly hint?: string;
}

export interface Compilation {
  /** False after an error, and then `bytes` and `text` are empty. */
  readonly ok: boolean;
  readonly bytes: Uint8Array;
  /** The same as text, for IR and assembly. */
  readonly text: string;
  readonly diagnostics: readonly Message[];
  /** What the command would print on standard error: diagnostics with their source lines, remarks and dumps. */
  readonly log: string;
  /** Runs the executable on the simulator. Throws if there is none. */
  run(options?: RunOptions): Promise<RunResult>;
}

const inputName = /\.(c|i|ir|s|S|mc|o|a)$/;

/** A fault in the sources comes back as diagnostics. A wrong flag or target throws a `UsageError`. */
export async function compile(sources: Sources, settings: CompileOptions = {}): Promise<Compilation> {
  const { target: label, emit = "executable", flags = [] } = settings;
  const files = typeof sources === "string" ? { "main.c": sources } : sources;
  const inputs = Object.keys(files).filter((path) => inputName.test(path));
  const diagnostics: Diagnostic[] = [];
  let log = "";
  const host = hostOf(files, settings, (text) => (log += text));
  let program: Program | null = null;
  let bytes: Uint8Array | null = null;
  let isText = false;
  try {
    const options = parseArguments("cc", [...(label ? ["-t", label] : []), ...flags, "--", ...inputs], host);
    options.stopAt(emit);
    if (options.stage !== "executable" && options.stage !== "syntax" && inputs.length > 1)
      throw new UsageError(`there are ${inputs.length} inputs, and only an executable takes more than one`);
    const session = new Session(options, await chooseTarget(options, host, defaultTarget), host);
    const [output] = await session.report(() => build(session).finally(() => keepWarnings(session, diagnostics)));
    bytes = output?.bytes ?? new Uint8Array();
    if (options.stage === "executable") program = { target: session.target, executable: bytes };
    isText = ["preprocess", "ir", "assembly"].includes(options.stage);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    diagnostics.push(...error.diagnostics);
    log += showDiagnostics(error.diagnostics);
  }
  return {
    ok: bytes !== null,
    bytes: bytes ?? new Uint8Array(),
    text: bytes && isText ? new TextDecoder().decode(bytes) : "",
    diagnostics: diagnostics.map(messageOf),
    log,
    async run(options) {
      if (!program) throw new UsageError(`there is no executable to run\n${log}`.trimEnd());
      const result = await execute(program, options);
      return { ...result, stdout: widen(result.stdout), stderr: widen(result.stderr) };
    },
  };
}

/** Where there is an error among them, they are thrown, and kept from there. */
function keepWarnings({ diagnostics }: Session, kept: Diagnostic[]): void {
  if (diagnostics.errorCount === 0) kept.push(...diagnostics.all);
}

function hostOf(files: Exclude<Sources, string>, { host }: CompileOptions, log: Host["log"]): Host {
  const inMemory = memoryHost(files, log);
  return {
    ...inMemory,
    importModule: host?.importModule?.bind(host),
    cached: async (name, key, make) =>
      (key === "" && shippedFile(name)) || (host?.cached?.(name, key, make) ?? cached(inMemory, name, key, make)),
  };
}

export function messageOf({ severity, message, position, hint }: Diagnostic): Message {
  const wide = position && widenPosition(position);
  const place = wide && { file: widen(wide.file.path), line: wide.line, column: wide.column };
  return { severity, message: widen(message), position: place, ...(hint && { hint: widen(hint) }) };
}
