/** The lines that open either text form, so that a pipeline can resume from the text. */
import type { Module } from "../core/module.ts";
import { fail } from "../diagnostics/diagnostics.ts";
import type { SourceFile } from "../diagnostics/source.ts";
import { type State, sourceState } from "../passes/state.ts";
import { quoteWord, TextScanner } from "./scanner.ts";

const version = 1;

/** Each is null where the text leaves it out. */
export interface TextHeader {
  readonly target: string | null;
  readonly state: State | null;
}

/** Of the state, only the facts that differ from a source file's are printed. */
export function printHeader(targetName: string, state?: State): string {
  const lines = [`version ${version}`, `target ${quoteWord(targetName)}`];
  if (state) {
    const facts = Object.entries(state).filter(([fact, value]) => value !== sourceState[fact]);
    lines.push(["state", ...facts.map(([fact, value]) => printFact(quoteWord(fact), value))].join(" "));
  }
  return `${lines.join("\n")}\n`;
}

function printFact(fact: string, value: State[string]): string {
  if (typeof value !== "string") return value === true ? fact : `${fact}=${value}`;
  return `${fact}=${value === "true" || value === "false" ? `"${value}"` : quoteWord(value)}`;
}

export function readHeader(file: SourceFile): TextHeader {
  return parseHeader(new TextScanner(file));
}

export function parseHeader(scanner: TextScanner): TextHeader {
  const line = <Result>(keyword: string, parse: () => Result): Result | null => {
    if (!scanner.accept(keyword)) return null;
    const result = parse();
    scanner.endLine();
    return result;
  };
  line("version", () => {
    const { token } = scanner;
    if (scanner.integer() !== version)
      fail(`this is version ${token.text} of the text form; only ${version} is known`, token);
  });
  return { target: line("target", () => scanner.name()), state: line("state", () => parseState(scanner)) };
}

function parseState(scanner: TextScanner): State {
  const facts = new Map(Object.entries<State[string]>({ ...sourceState, form: "ir" }));
  while (!scanner.atLineEnd()) {
    const { token } = scanner;
    const fact = scanner.name();
    const value = scanner.accept("=") ? parseFactValue(scanner) : true;
    const kind = typeof (facts.get(fact) ?? value);
    if (typeof value !== kind) fail(`'${fact}' takes a ${kind}`, token);
    if (fact === "form" && value !== "ir" && value !== "machine") fail("'form' must be ir or machine", token);
    facts.set(fact, value);
  }
  return Object.fromEntries(facts) as State;
}

function parseFactValue(scanner: TextScanner): State[string] {
  if (scanner.at("number")) return Number(scanner.take().text);
  const truth = scanner.acceptOneOf(["true", "false"]);
  return truth ? truth === "true" : scanner.name();
}

/** The state of a module whose text gives none. */
export function inferState({ functions }: Module): State {
  const ops = new Set(functions.flatMap((fn) => fn.instructions().map(({ op }) => op)));
  const ssa = !ops.has("get") && !ops.has("set");
  return { ...sourceState, form: "ir", ssa, phis: ssa || ops.has("phi") };
}
