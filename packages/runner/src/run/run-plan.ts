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
import { type Plan, type RepeatStep, type Step, stateAfter, stepsFor } from "../plan.ts";
import { PassError } from "./pass-error.ts";
import { type Stretch, stretchesOf } from "./stretches.ts";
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
  return runnerFor(plan, settings)(units);
}

/** For running one plan many times. */
export function runnerFor(plan: Plan, settings: RunSettings): (units: readonly Unit[]) => Progress {
  const { target, state = sourceState } = settings;
  const steps = stepsFor(plan.steps, target.features);
  const end = stateAfter(steps, state);
  const run = new Run(plan.goal, settings);
  return (units) => {
    run.units = [...units];
    run.overUnits(steps, state);
    return { units: run.units, state: end };
  };
}

/** What IR and machine code have in common. */
interface Code extends Unit {
  readonly globals: Globals;
  readonly functions: readonly (AnalysisCache & Parameters<typeof goalFor>[0] & { readonly symbol: GlobalSymbol })[];
}

interface Subject {
  readonly fn: Code["functions"][number];
  readonly globals: Globals;
  /** How many passes have changed the function. */
  changes: number;
  /** By task, what `changes` was when that last found nothing to do. */
  readonly settledAt: number[];
}

/** A step, with all that follows from the state before it. */
interface Stop {
  readonly pass: Pass | null;
  readonly options: unknown;
  readonly before: State;
  readonly after: State;
  /** Two steps with one task do the same to a function. It is -1 for a pass that does not settle. */
  readonly task: number;
}

const faultsShown = 10;

class Run {
  units: Unit[] = [];
  /** By the state before the step, which is all that differs between its rounds. */
  private readonly stops = new Trie<Stop>();
  private readonly tasks = new Map<string, number>();
  private readonly stretches = new Trie<Stretch[]>();

  constructor(
    private readonly goal: Plan["goal"],
    private readonly settings: RunSettings,
  ) {}

  /** Returns whether anything changed. */
  overUnits(all: readonly Step[], start: State, mayFlow = !this.isObserved): boolean {
    const known = this.stretches.at(all).at(start).at(mayFlow);
    known.item ??= stretchesOf(all, start, mayFlow);
    let changed = false;
    for (const { steps, state, grain } of known.item) {
      const [first] = steps;
      if (grain === "flow") changed = this.flow(steps, state);
      else if (grain === "function") changed = this.overEachFunction(steps, state) || changed;
      else if ("pass" in first) changed = this.runUnitPass(this.stopAt(first, state)) || changed;
      else changed = this.repeatOverUnits(first, state) || changed;
    }
    return changed;
  }

  /** Whether someone looks at the units between passes. */
  private get isObserved(): boolean {
    return Boolean(this.settings.verify || this.settings.afterPass);
  }

  /** Each function goes all the way as a unit of its own, so that the forms between never pile up. */
  private flow(steps: readonly Step[], state: State): true {
    const through = (unit: Code): Code => {
      this.units = [unit];
      this.overUnits(steps, state, false);
      return this.units[0] as Code;
    };
    this.units = (this.units as Code[]).map((unit) => {
      if (unit.functions.length < 2) return through(unit);
      const parts = unit.functions.map((fn) => through(withFunctions(unit, [fn])));
      return withFunctions(
        parts[0],
        parts.flatMap(({ functions }) => functions),
      );
    });
    return true;
  }

  private repeatOverUnits(repeat: RepeatStep, state: State): boolean {
    let round = 0;
    while (round < repeat.max && this.overUnits(repeat.steps, round ? this.stopAt(repeat, state).after : state))
      round++;
    return round > 0;
  }

  /** Unless someone looks between passes, a function goes through all of them while it is still in the cache. */
  private overEachFunction(steps: readonly Step[], state: State): boolean {
    const subjects = (this.units as Code[]).flatMap(({ functions, globals }) =>
      functions.map((fn) => ({ fn, globals, changes: 0, settledAt: [] })),
    );
    const batches = this.isObserved ? [subjects] : subjects.map((subject) => [subject]);
    for (const batch of batches) {
      this.overFunctions(steps, batch, state);
      // Kept for every function, analyses would take as much memory as the code.
      for (const { fn } of batch) fn.forgetAnalyses();
    }
    return subjects.some(({ changes }) => changes > 0);
  }

  private overFunctions(steps: readonly Step[], subjects: readonly Subject[], start: State): void {
    let state = start;
    for (const step of steps) {
      const stop = this.stopAt(step, state);
      if (stop.pass) this.runFunctionPass(stop, subjects);
      else this.repeat(step as RepeatStep, subjects, stop);
      state = stop.after;
    }
  }

  /** A function drops out after a round that leaves it as it was. */
  private repeat({ max, steps }: RepeatStep, subjects: readonly Subject[], { before, after }: Stop): void {
    let active = subjects;
    for (let round = 0; round === 0 || (round < max && active.length > 0); round++) {
      const earlier = active.map(({ changes }) => changes);
      this.overFunctions(steps, active, round === 0 ? before : after);
      active = active.filter(({ changes }, index) => changes !== earlier[index]);
    }
  }

  private runFunctionPass(stop: Stop, subjects: readonly Subject[]): void {
    const pass = stop.pass as FunctionPass<unknown, Subject["fn"]>;
    const { task } = stop;
    for (const subject of subjects) {
      const { fn, globals, settledAt } = subject;
      while (settledAt.length <= task) settledAt.push(-1);
      if (task >= 0 && settledAt[task] === subject.changes) continue;
      const context = this.contextOf(stop, goalFor(fn, this.goal), globals);
      if (this.invoke(pass, fn.symbol.name, () => pass.run(fn, context)) !== false) {
        fn.forgetAnalyses(pass.preserves);
        subject.changes++;
      } else if (task >= 0) settledAt[task] = subject.changes;
    }
    this.finish(stop);
  }

  private runUnitPass(stop: Stop): boolean {
    const pass = stop.pass as UnitPass<unknown, Unit>;
    let changed = false;
    for (const [index, unit] of this.units.entries()) {
      const result = this.invoke(pass, null, () => pass.runUnit(unit, this.contextOf(stop, this.goal, undefined)));
      if (result === false) continue;
      changed = true;
      if (result && result !== true) this.units[index] = result;
      if (this.units[index].form !== unit.form || unit.form === "c") continue;
      for (const fn of (this.units[index] as Code).functions) fn.forgetAnalyses(pass.preserves);
    }
    this.finish(stop);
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

  private finish(stop: Stop): void {
    const { units, settings } = this;
    const [pass, state] = [stop.pass as Pass, stop.after];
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
    { pass, options, before: state }: Stop,
    goal: Plan["goal"],
    globals: G,
  ): PassContext & { globals: G } {
    const { target, diagnostics, verify = false } = this.settings;
    const remarks = this.settings.remarks && new Remarks((pass as Pass).name, this.settings.remarks);
    return { options, target, state, goal, verify, diagnostics, remarks, globals };
  }

  private stopAt(step: Step, before: State): Stop {
    const known = this.stops.at(step).at(before);
    if (known.item) return known.item;
    const { pass, options } = "pass" in step ? step : { pass: null, options: null };
    const job = pass && "run" in pass && pass.settles ? JSON.stringify([pass.name, options, before]) : null;
    if (job !== null && !this.tasks.has(job)) this.tasks.set(job, this.tasks.size);
    const after = pass && !pass.ensures ? before : stateAfter([step], before);
    known.item = { pass, options, before, after, task: this.tasks.get(job ?? "") ?? -1 };
    return known.item;
  }
}

function withFunctions(unit: Code, functions: Code["functions"]): Code {
  return Object.assign(Object.create(Object.getPrototypeOf(unit)), unit, { functions });
}
