/** Runs a checked plan. The runner alone times, verifies and drops analyses, so that passes need not. */
import {
  type AnalysisCache,
  type Diagnostics,
  type FunctionPass,
  type GlobalSymbol,
  type Globals,
  goalFor,
  InputError,
  type Pass,
  type PassContext,
  type Remark,
  Remarks,
  type State,
  sourceState,
  type Target,
  Trie,
  type Unit,
  type UnitPass,
} from "@passloom/ir";
import { type PassStep, type Plan, passStepsOf, type RepeatStep, type Step, stateAfter, stepsFor } from "../plan.ts";
import { PassError } from "./pass-error.ts";
import type { Timings } from "./timings.ts";
import { verifyUnit } from "./verify-unit.ts";

export interface RunSettings {
  readonly target: Target;
  readonly diagnostics: Diagnostics;
  /** What the units are in at the start, if not C. */
  readonly state?: State;
  /** Checks the code against the claimed state after every pass. */
  readonly verify?: boolean;
  readonly timings?: Timings;
  /** Collects what the passes say of their work. */
  readonly remarks?: Remark[];
  /** Called once a pass has run on all the units. */
  readonly afterPass?: (progress: Progress & { readonly pass: Pass }) => void;
}

export interface Progress {
  readonly units: readonly Unit[];
  readonly state: State;
}

/** Takes the units through the plan side by side, so that between two passes they still make one program. */
export function runPlan(plan: Plan, units: readonly Unit[], settings: RunSettings): Progress {
  const { target, state = sourceState } = settings;
  const steps = stepsFor(plan.steps, target.features);
  const run = new Run([...units], plan.goal, settings);
  run.overUnits(steps, state);
  return { units: run.units, state: stateAfter(steps, state) };
}

/** What IR and machine code have in common. */
interface Code extends Unit {
  readonly globals: Globals;
  readonly functions: readonly (AnalysisCache & Parameters<typeof goalFor>[0] & { readonly symbol: GlobalSymbol })[];
}

interface Subject {
  readonly fn: Code["functions"][number];
  readonly globals: Globals;
  /** The tasks that have found nothing to do since the function last changed. */
  readonly settled: Set<string>;
}

/** Steps that follow one another, with the state before them. */
interface Stretch {
  readonly steps: Step[];
  readonly state: State;
  readonly isPerFunction: boolean;
}

const faultsShown = 10;

class Run {
  /** By the state before the step, which is all that differs between its rounds. */
  private readonly successors = new Trie<State>();
  private readonly tasks = new Trie<string>();

  constructor(
    readonly units: Unit[],
    private readonly goal: Plan["goal"],
    private readonly settings: RunSettings,
  ) {}

  /** Returns whether anything changed. */
  overUnits(all: readonly Step[], start: State): boolean {
    let changed = false;
    for (const { steps, state, isPerFunction } of stretchesOf(all, start)) {
      const [first] = steps;
      if (isPerFunction) changed = this.overEachFunction(steps, state) || changed;
      else if ("pass" in first) changed = this.runUnitPass(first, state) || changed;
      else changed = this.repeatOverUnits(first, state) || changed;
    }
    return changed;
  }

  private repeatOverUnits(repeat: RepeatStep, state: State): boolean {
    let round = 0;
    while (round < repeat.max && this.overUnits(repeat.steps, round ? this.after(repeat, state) : state)) round++;
    return round > 0;
  }

  /** Unless someone looks between passes, a function goes through all of them while it is still in the cache. */
  private overEachFunction(steps: readonly Step[], state: State): boolean {
    const subjects = (this.units as Code[]).flatMap(({ functions, globals }) =>
      functions.map((fn) => ({ fn, globals, settled: new Set<string>() })),
    );
    const isObserved = this.settings.verify || this.settings.afterPass;
    const batches = isObserved ? [subjects] : subjects.map((subject) => [subject]);
    const changed = batches.filter((batch) => {
      const { size } = this.overFunctions(steps, batch, state);
      // Kept for every function, analyses would take as much memory as the code.
      for (const { fn } of batch) fn.forgetAnalyses();
      return size > 0;
    });
    return changed.length > 0;
  }

  /** Returns the functions that changed. */
  private overFunctions(steps: readonly Step[], subjects: readonly Subject[], start: State): Set<Subject> {
    const changed = new Set<Subject>();
    let state = start;
    for (const step of steps) {
      const touched = "pass" in step ? this.runFunctionPass(step, subjects, state) : this.repeat(step, subjects, state);
      for (const subject of touched) changed.add(subject);
      state = this.after(step, state);
    }
    return changed;
  }

  /** A function drops out after a round that leaves it as it was. */
  private repeat(step: RepeatStep, subjects: readonly Subject[], state: State): Subject[] {
    const changed = [...this.overFunctions(step.steps, subjects, state)];
    let active = new Set(changed);
    for (let round = 1; round < step.max && active.size > 0; round++) {
      const unsettled = subjects.filter((subject) => active.has(subject));
      active = this.overFunctions(step.steps, unsettled, this.after(step, state));
    }
    return changed;
  }

  private runFunctionPass(step: PassStep, subjects: readonly Subject[], state: State): Subject[] {
    const pass = step.pass as FunctionPass<unknown, Subject["fn"]>;
    const task = pass.settles ? this.taskOf(step, state) : null;
    const changed = subjects.filter(({ fn, globals, settled }) => {
      if (task !== null && settled.has(task)) return false;
      const context = this.contextOf(step, state, goalFor(fn, this.goal), globals);
      if (this.invoke(pass, fn.symbol.name, () => pass.run(fn, context)) === false) {
        if (task !== null) settled.add(task);
        return false;
      }
      fn.forgetAnalyses(pass.preserves);
      settled.clear();
      return true;
    });
    this.finish(step, state);
    return changed;
  }

  private runUnitPass(step: PassStep, state: State): boolean {
    const pass = step.pass as UnitPass<unknown, Unit>;
    let changed = false;
    for (const [index, unit] of this.units.entries()) {
      const result = this.invoke(pass, null, () =>
        pass.runUnit(unit, this.contextOf(step, state, this.goal, undefined)),
      );
      if (result === false) continue;
      changed = true;
      if (result && result !== true) this.units[index] = result;
      if (this.units[index].form !== unit.form || unit.form === "c") continue;
      for (const fn of (this.units[index] as Code).functions) fn.forgetAnalyses(pass.preserves);
    }
    this.finish(step, state);
    return changed;
  }

  private invoke<Result>(pass: Pass, functionName: string | null, work: () => Result): Result {
    try {
      const result = this.settings.timings ? this.settings.timings.measure(pass.name, work) : work();
      if (result instanceof Promise) throw new Error("it returned a promise, but passes are synchronous");
      return result;
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw new PassError(pass.name, functionName, error instanceof Error ? error.message : String(error), error);
    }
  }

  private finish(step: PassStep, before: State): void {
    const { units, settings } = this;
    const { pass } = step;
    const state = this.after(step, before);
    settings.diagnostics.throwIfFailed();
    for (const unit of units) {
      if (unit.form !== state.form) {
        throw new PassError(pass.name, null, `its contract promises the form ${state.form}, but it left ${unit.form}`);
      }
      const faults = settings.verify ? verifyUnit(unit, settings.target, state) : [];
      if (faults.length > 0) {
        throw new PassError(pass.name, null, ["it left invalid code", ...faults.slice(0, faultsShown)].join("\n  "));
      }
    }
    settings.afterPass?.({ pass, units, state });
  }

  private contextOf<G>(
    { pass, options }: PassStep,
    state: State,
    goal: Plan["goal"],
    globals: G,
  ): PassContext & { globals: G } {
    const { target, diagnostics, verify = false } = this.settings;
    const remarks = this.settings.remarks && new Remarks(pass.name, this.settings.remarks);
    return { options, target, state, goal, verify, diagnostics, remarks, globals };
  }

  /** Two steps with one task do the same to a function. */
  private taskOf(step: PassStep, state: State): string {
    const known = this.tasks.at(step).at(state);
    known.item ??= JSON.stringify([step.pass.name, step.options, state]);
    return known.item;
  }

  private after(step: Step, state: State): State {
    const known = this.successors.at(step).at(state);
    known.item ??= stateAfter([step], state);
    return known.item;
  }
}

/** Joins neighbouring steps that work on one function at a time. */
function stretchesOf(steps: readonly Step[], start: State): Stretch[] {
  const stretches: Stretch[] = [];
  let state = start;
  for (const step of steps) {
    const isPerFunction = passStepsOf([step]).every(({ pass }) => "run" in pass);
    const last = stretches.at(-1);
    if (isPerFunction && last?.isPerFunction) last.steps.push(step);
    else stretches.push({ steps: [step], state, isPerFunction });
    state = stateAfter([step], state);
  }
  return stretches;
}
