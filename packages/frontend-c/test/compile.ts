import {
  Diagnostics,
  InputError,
  interpret,
  type Module,
  type SourceUnit,
  sourceState,
  type Target,
  verifyModule,
} from "@passloom/ir";
import { bigEndianRisc } from "@passloom/ir/testing";
import { parseC } from "../src/index.ts";

export interface Settings {
  readonly target?: Target;
  readonly flags?: readonly string[];
  readonly path?: string;
  /** Other files, by path. The folders `first` and `second` are searched for headers. */
  readonly files?: Readonly<Record<string, string>>;
  readonly source?: Partial<SourceUnit["settings"]>;
}

export function unitOf(text: string, { flags = [], path = "main.c", files = {}, source }: Settings = {}): SourceUnit {
  const read = (name: string) => (Object.hasOwn(files, name) ? { path: name, text: files[name] } : null);
  const settings = {
    quoteFolders: [],
    includeFolders: ["first", "second"],
    macros: [],
    forcedIncludes: [],
    flags,
    read,
  };
  return { form: "c", file: { path, text }, settings: { ...settings, ...source } };
}

export function lower(text: string, settings: Settings = {}, diagnostics = new Diagnostics()): Module {
  const { target = bigEndianRisc } = settings;
  const context = { options: {}, target, state: sourceState, goal: "speed", verify: false, diagnostics } as const;
  return parseC.runUnit(unitOf(text, settings), context) as Module;
}

/** Lowers the text, and throws unless the verifier accepts the result. */
export function compile(text: string, settings: Settings = {}, diagnostics = new Diagnostics()): Module {
  const module = lower(text, settings, diagnostics);
  const faults = verifyModule(module, settings.target ?? bigEndianRisc, { ...sourceState, form: "ir" });
  if (faults.length > 0) throw new Error(faults.join("\n"));
  return module;
}

/** What `main` returns, or the fault that stopped it. */
export function run(text: string, settings: Settings = {}): number | string | null {
  const { status, fault } = interpret([compile(text, settings)], settings.target ?? bigEndianRisc, { maxSteps: 1e7 });
  return fault ?? status;
}

/** Each message as `line:column: severity: text`. */
export function messagesOf(text: string, settings: Settings = {}): string[] {
  const diagnostics = new Diagnostics();
  let all = diagnostics.all;
  try {
    compile(text, settings, diagnostics);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    all = [...error.diagnostics];
  }
  return all.map(({ position, severity, message }) => `${position?.line}:${position?.column}: ${severity}: ${message}`);
}
