import type { Analysis } from "../analysis/cache.ts";
import type { IrFunction } from "../core/function.ts";
import type { Globals, Module } from "../core/module.ts";
import type { Target } from "../core/target.ts";
import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Remarks } from "../diagnostics/remarks.ts";
import type { SourceFile } from "../diagnostics/source.ts";
import type { JsonSchema, State } from "./state.ts";

/** What the command line says to the C front end. */
export interface SourceSettings {
  /** Searched for `"name"`, then for `<name>`: `-iquote`; then `-I`, `-isystem` and the library's headers. */
  readonly quoteFolders: readonly string[];
  readonly includeFolders: readonly string[];
  /** `-D` and `-U` in order. A name may carry parameters; a null value undefines. */
  readonly macros: readonly { readonly name: string; readonly value: string | null }[];
  /** `-include`. */
  readonly forcedIncludes: readonly string[];
  /** Every `-std=`, `-W`, `-w` and `-f` flag, as given. */
  readonly flags: readonly string[];
  /** Reads a file, or gives null if there is none. Passes touch no file system themselves. */
  read(path: string): SourceFile | null;
}

/** A translation unit before parsing. */
export interface SourceUnit {
  readonly form: "c";
  readonly file: SourceFile;
  readonly settings: SourceSettings;
}

/** A translation unit in any form: a {@link SourceUnit}, a {@link Module} or a module of machine code. */
export interface Unit {
  readonly form: State["form"];
}

export interface PassContext<Options = unknown> {
  /** Checked against the pass's schema, with its defaults filled in. */
  readonly options: Options;
  readonly target: Target;
  /** The state before the pass. */
  readonly state: State;
  /** What to save where the two conflict. */
  readonly goal: "speed" | "size";
  /** Asks for the pass's own, slower checks of its work. */
  readonly verify: boolean;
  readonly diagnostics: Diagnostics;
  /** There only under `--remarks`, so that `remarks?.did(…)` builds no text otherwise. */
  readonly remarks?: Remarks;
}

export interface FunctionContext<Options = unknown> extends PassContext<Options> {
  readonly globals: Globals;
}

/** What the runner checks before anything runs. */
export interface Contract<Options = unknown> {
  readonly name: string;
  /** One line, for `passloom passes`. */
  readonly summary?: string;
  readonly options?: JsonSchema;
  readonly requires: JsonSchema;
  /** The features that the machine must declare. */
  readonly needs?: readonly string[];
  /** The facts that the pass changes. */
  readonly ensures?: Partial<State>;
  /** The analyses that stay true when the pass changes a function. */
  readonly preserves?: readonly Analysis[];
  /**
   * Runs once, as the pipeline is read, and gives the options that the pass will see. `open` reads a file that an option
   * names, from the pipeline's folder.
   */
  prepare?(options: Options, open: (path: string) => SourceFile): Promise<Options>;
}

export interface FunctionPass<Options = unknown, Subject = IrFunction> extends Contract<Options> {
  /** It does nothing but change the function, so once it finds nothing to do, it need not run until another pass does. */
  readonly settles?: boolean;
  /** Changes the function in place, and returns whether it did. */
  run(fn: Subject, context: FunctionContext<Options>): boolean;
}

export interface UnitPass<Options = unknown, Input extends Unit = Module> extends Contract<Options> {
  /**
   * It makes a new unit, each of whose functions comes from one of the old and the globals alone. The runner may then
   * give it units of one function each.
   */
  readonly byFunction?: boolean;
  /** Returns the unit in a new form, or changes it in place and returns whether it did. */
  runUnit(unit: Input, context: PassContext<Options>): Unit | boolean;
}

export type Pass = FunctionPass<unknown, unknown> | UnitPass<unknown, Unit>;

export function definePass<Options = unknown, Subject = IrFunction>(
  pass: FunctionPass<Options, Subject>,
): FunctionPass<Options, Subject> {
  return pass;
}

export function defineUnitPass<Options = unknown, Input extends Unit = Module>(
  pass: UnitPass<Options, Input>,
): UnitPass<Options, Input> {
  return pass;
}
