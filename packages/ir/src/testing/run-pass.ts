/** Runs passes on IR text, for tests. */
import type { IrFunction } from "../core/function.ts";
import type { Module } from "../core/module.ts";
import type { Target } from "../core/target.ts";
import { Diagnostics } from "../diagnostics/diagnostics.ts";
import { type Remark, Remarks } from "../diagnostics/remarks.ts";
import type { FunctionPass, UnitPass } from "../passes/pass.ts";
import type { JsonSchema, State } from "../passes/state.ts";
import { inferState, readHeader } from "../text/header.ts";
import { parseModule } from "../text/parse.ts";
import { printFunction, printModule } from "../text/print.ts";
import { verifyModule } from "../verify/verify.ts";
import { bigEndianRisc } from "./targets.ts";

export type IrPass = FunctionPass<unknown, IrFunction> | UnitPass<unknown, Module>;

export interface PassSettings {
  readonly target?: Target;
  /** The defaults in the pass's schema fill in the rest. */
  readonly options?: object;
  readonly goal?: "speed" | "size";
  /** Facts that differ from those inferred from the code. */
  readonly state?: Partial<State>;
  /** Collects what the passes say of their work. */
  readonly remarks?: Remark[];
}

export function parseIr(text: string, target: Target = bigEndianRisc): Module {
  return parseModule({ path: "test.ir", text }, target);
}

/** Runs one pass or several on the text, and prints the functions that result. */
export function runPass(passes: IrPass | readonly IrPass[], text: string, settings: PassSettings = {}): string {
  const { target = bigEndianRisc } = settings;
  const module = parseIr(text, target);
  const state = { ...readHeader({ path: "test.ir", text }).state, ...settings.state };
  applyPasses(passes, module, { ...settings, state });
  return module.functions.map((fn) => printFunction(fn, target)).join("\n");
}

/** Changes the module in place and returns its new state. Throws if the code is invalid before or after any pass. */
export function applyPasses(passes: IrPass | readonly IrPass[], module: Module, settings: PassSettings = {}): State {
  const { target = bigEndianRisc, goal = "speed" } = settings;
  let state = { ...inferState(module), ...settings.state } as State;
  const verify = (when: string): void => {
    const faults = verifyModule(module, target, state);
    if (faults.length > 0) throw new Error(`invalid IR ${when}:\n${faults.join("\n")}\n${printModule(module, target)}`);
  };
  verify("in the input");
  for (const pass of [passes].flat()) {
    const options = { ...defaultsOf(pass.options), ...settings.options };
    const diagnostics = new Diagnostics();
    const remarks = settings.remarks && new Remarks(pass.name, settings.remarks);
    const context = { options, target, state, goal, verify: true, diagnostics, remarks, globals: module.globals };
    const changed =
      "run" in pass
        ? module.functions.filter((fn) => pass.run(fn, context))
        : pass.runUnit(module, context) && module.functions;
    for (const fn of changed || []) fn.forgetAnalyses(pass.preserves);
    diagnostics.throwIfFailed();
    state = { ...state, ...pass.ensures } as State;
    verify(`after ${pass.name}`);
  }
  return state;
}

function defaultsOf(schema: JsonSchema | undefined): object {
  const properties = Object.entries((schema?.properties ?? {}) as Record<string, JsonSchema>);
  return Object.fromEntries(properties.map(([name, property]) => [name, property.default]));
}
