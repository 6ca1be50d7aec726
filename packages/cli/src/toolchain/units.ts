/** Turns files into translation units, and units back into text. */
import {
  fail,
  inferState,
  type Module,
  normalisePath,
  type Position,
  parseModule,
  printModule,
  readHeader,
  type SourceFile,
  type SourceUnit,
  type State,
  sourceState,
  type Unit,
} from "@passloom/ir";
import { type MachineModule, parseMachineModule, printMachineModule } from "@passloom/machine";
import { verifyUnit } from "@passloom/runner";
import type { Input } from "../flags/options.ts";
import { decodeSource, type SourceForm, widen } from "./encoding.ts";
import { readInput } from "./host.ts";
import { builtInFolder, type Session } from "./session.ts";
import { sourceSettings } from "./source-settings.ts";

/** A unit on its way through a pipeline. */
export interface Translation {
  readonly unit: Unit;
  readonly state: State;
}

export function readSource(session: Session, path: string, escapes?: SourceForm["escapes"]): SourceFile {
  const builtIn = readBuiltIn(session, path);
  if (builtIn) return builtIn;
  const file = readInput(session.host, path);
  // The preprocessor's output has its escapes already.
  const charset = path.endsWith(".i") ? "utf8" : session.options.charset;
  return decodeSource(file.path, file.bytes, { charset, escapes });
}

/** `headers` collects the paths of the user's files that the source includes. */
export function sourceUnit(session: Session, path: string, headers = new Set<string>()): SourceUnit {
  const { options, host } = session;
  const read = (name: string): SourceFile | null => {
    if (name.startsWith(builtInFolder)) return readBuiltIn(session, name);
    const bytes = name === "-" ? null : host.read(widen(name));
    if (bytes) headers.add(widen(name));
    return bytes && decodeSource(widen(name), bytes, options);
  };
  return {
    form: "c",
    file: readSource(session, path),
    settings: { ...sourceSettings(options, host.now?.() ?? new Date(0)), read },
  };
}

export function openTranslation(session: Session, { path, language }: Input, headers?: Set<string>): Translation {
  if (language === "c") return { unit: sourceUnit(session, path, headers), state: sourceState };
  const { machine, label } = session.target;
  const file = readSource(session, path, "hexadecimal");
  const header = readHeader(file);
  const [name, ...variants] = header.target?.split("+") ?? [machine.name];
  if (name !== machine.name || !variants.every((variant) => machine.variants.includes(variant))) {
    fail(`'${file.path}' is code for ${header.target}, not for ${label}`, null, "leave out -t, and its header decides");
  }
  const unit = header.state?.form === "machine" ? parseMachineModule(file, machine) : parseModule(file, machine);
  const state = header.state ?? inferState(unit as Module);
  for (const fault of verifyUnit(unit, machine, state).slice(0, faultsShown)) {
    session.diagnostics.error(fault, positionOfFault(file, fault));
  }
  session.diagnostics.throwIfFailed();
  return { unit, state };
}

/** Gives a narrow string. */
export function printTranslation({ target, options }: Session, { unit, state }: Translation): string {
  const machine = { ...target.machine, name: target.label };
  const settings = { state, positions: options.positions };
  if (unit.form === "ir") return printModule(unit as Module, machine, settings);
  if (unit.form === "machine") return printMachineModule(unit as MachineModule, machine, settings);
  return (unit as SourceUnit).file.text;
}

const faultsShown = 10;

/** The verifier names the function or datum at fault. This finds the line that defines it. */
function positionOfFault(file: SourceFile, fault: string): Position {
  const name = /^@?([^,:]*)/.exec(fault)?.[1];
  const defines = (line: string): boolean => /^(?:function|data) @([^\s(]+)/.exec(line)?.[1] === name;
  return { file, line: Math.max(file.text.split(/\r\n?|\n/).findIndex(defines), 0) + 1, column: 1 };
}

function readBuiltIn({ builtInFiles }: Session, path: string): SourceFile | null {
  if (!path.startsWith(builtInFolder)) return null;
  const inside = normalisePath(path.slice(builtInFolder.length));
  const text = builtInFiles.get(inside);
  return text === undefined ? null : { path: builtInFolder + inside, text };
}
