/** The steps from a source file to an object file. */
import { type AssembleOptions, assemble, printAssembly } from "@passloom/assembler";
import { preprocess } from "@passloom/frontend-c";
import { fail, type SourceFile, type State, type Target } from "@passloom/ir";
import type { MachineModule } from "@passloom/machine";
import { type Plan, passStepsOf, type RunSettings, runPlan, stateAfter, stepsFor } from "@passloom/runner";
import { printMicrocode } from "@passloom/targets-d0";
import type { Input } from "../flags/options.ts";
import { decodeSource, narrow, widen } from "./encoding.ts";
import type { BinaryFile } from "./host.ts";
import { isMicrocoded } from "./microcode-files.ts";
import type { Session } from "./session.ts";
import { runWithThreads } from "./threads/run-with-threads.ts";
import { printTranslation, readSource, sourceUnit, type Translation } from "./units.ts";

export type Observer = NonNullable<RunSettings["afterPass"]>;

/** Runs the plan on translations that are all in one state. */
export function translate(
  session: Session,
  plan: Plan,
  inputs: readonly Translation[],
  observer?: Observer,
): Translation[] {
  const { options, target, diagnostics, timings, remarks, host } = session;
  const afterPass: Observer = (progress) => {
    const { pass, units, state } = progress;
    const isWanted = options.printAfter.some((name) => name === pass.name || name === "all");
    for (const unit of isWanted ? units : []) {
      host.log(`; after ${pass.name}\n${widen(printTranslation(session, { unit, state }))}\n`);
    }
    observer?.(progress);
  };
  const settings = {
    target: target.machine,
    state: inputs[0].state,
    diagnostics,
    timings,
    remarks,
    verify: options.verifyEach,
    afterPass: observer || options.printAfter.length > 0 ? afterPass : undefined,
  };
  const given = inputs.map(({ unit }) => unit);
  const isWatched = settings.timings || settings.verify || settings.afterPass;
  const mayShare = host.startThreads && given.length === 1 && !isWatched;
  const { units, state } = mayShare
    ? runWithThreads(session, plan, given[0], settings)
    : runPlan(plan, given, settings);
  return units.map((unit) => ({ unit, state }));
}

/** Whether code in this state can be assembled. */
export function isReady(machine: Target, { form, scheduled, hazardFree }: State): boolean {
  return form === "machine" && (isMicrocoded(machine) ? hazardFree === true : scheduled);
}

/** Fails, before anything runs, if the plan would not leave code that can be assembled. */
export function requireComplete({ target }: Session, plan: Plan, start: State): void {
  const steps = stepsFor(plan.steps, target.machine.features);
  if (isReady(target.machine, stateAfter(steps, start))) return;
  const position = passStepsOf(steps).at(-1)?.position ?? null;
  const ending = isMicrocoded(target.machine) ? "'include: microcode'" : "'pad-delays'";
  const hint = `a whole pipeline ends with ${ending}; 'passloom opt --pipeline' prints the code where this one stops`;
  fail(`the pipeline '${plan.name}' stops before the code is ready to assemble`, position, hint);
}

/** Under `-g`, `path` names the unit in its line table. */
export function assemblyOf(session: Session, { unit }: Translation, path = "<source>"): string {
  const { machine } = session.target;
  const print = isMicrocoded(machine) ? printMicrocode : printAssembly;
  const linesOf = session.options.positions ? sourceNameOf(session, path) : undefined;
  return session.timed("print assembly", () => print(unit as MachineModule, machine, { linesOf }));
}

/** A preprocessed file, such as distcc's temporary one, stands for the source that its first line names. */
function sourceNameOf(session: Session, path: string): string {
  const marker = path.endsWith(".i") ? /^# \d+ "((?:[^"\\\n]|\\.)*)"/.exec(readSource(session, path).text) : null;
  return marker ? marker[1].replace(/\\(.)/g, "$1") : narrow(path);
}

export function preprocessed(session: Session, { path, language }: Input, headers?: Set<string>): string {
  const assembly = language === "assembler-with-cpp";
  return preprocess(sourceUnit(session, path, headers), session.target.machine, session.diagnostics, { assembly }).text;
}

/** Reads a `.s` or `.S` file. */
export function readAssembly(session: Session, input: Input, headers?: Set<string>): SourceFile {
  const file = readSource(session, input.path);
  return input.language === "assembler" ? file : { ...file, text: preprocessed(session, input, headers) };
}

export function objectOf(session: Session, file: SourceFile): Uint8Array {
  const { options, target, diagnostics, microcode } = session;
  if (microcode) return session.timed("assemble", () => microcode.objectOf(session, file));
  const settings = { ...includeSettings(session), diagnostics, lines: options.positions };
  return session.timed("assemble", () => assemble(file, target.machine, settings));
}

/** How the assembler finds and reads included files. */
export function includeSettings({ options, host }: Session): AssembleOptions {
  const include = (name: string, from: SourceFile): BinaryFile | null => {
    const folders = ["", widen(from.path).replace(/[^\\/]*$/, ""), ...options.includeFolders.map((it) => `${it}/`)];
    for (const path of folders.map((folder) => folder + widen(name))) {
      const bytes = path === "-" ? null : host.read(path);
      if (bytes) return { path, bytes };
    }
    return null;
  };
  const decode = ({ path, bytes }: BinaryFile): SourceFile => decodeSource(path, bytes, options);
  return { include, decode };
}

/** An error in it comes from an `asm` statement, and is shown at its line of the generated text. */
export function compiledObjectOf(session: Session, path: string, translation: Translation): Uint8Array {
  return objectOf(session, { path: `<assembly of ${path}>`, text: assemblyOf(session, translation, path) });
}
