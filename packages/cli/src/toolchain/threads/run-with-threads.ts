/**
 * Runs a plan with the help of worker threads. The allocator needs each function's callees done, so it stays on the main
 * thread, with all before it. The function passes that follow it need nothing but the function, and can run anywhere.
 */
import type { Module, State, Unit } from "@passloom/ir";
import { type Machine, type MachineFunction, MachineModule } from "@passloom/machine";
import {
  type PassStep,
  type Plan,
  type Progress,
  passStepsOf,
  type RunSettings,
  runPlan,
  type Step,
  stateAfter,
  stepsFor,
  storePlan,
} from "@passloom/runner";
import { builtInPasses } from "../passes.ts";
import type { Session } from "../session.ts";
import { Crew, sizeOf } from "./crew.ts";
import { Journal } from "./journal.ts";

/** With fewer IR instructions, starting and warming a thread costs more than it saves. */
const leastSize = 30_000;

type Settings = RunSettings & { readonly target: Machine; readonly state: State };

export function runWithThreads(
  { options, host, target }: Session,
  plan: Plan,
  unit: Unit,
  settings: Settings,
): Progress {
  const steps = stepsFor(plan.steps, settings.target.features);
  const middle = 1 + steps.findLastIndex((step) => stateAfter([step], settings.state).registers === "physical");
  const start = 1 + steps.findLastIndex((step, at) => at < middle && !isPerFunction(step) && !flows(step));
  const end = [...steps, null].findIndex((step, at) => at >= middle && !(step && isPortable(step)));
  if (start >= middle || end === middle || settings.state.registers === "physical")
    return runPlan(plan, [unit], settings);

  const part = (from: number, to?: number): Plan => ({ ...plan, steps: steps.slice(from, to) });
  const { units, state } = runPlan(part(0, start), [unit], settings);
  const { globals, functions } = units[0] as Module | MachineModule;
  const pays = functions.map(sizeOf).reduce((sum, size) => sum + size, 0) >= leastSize;
  const threads = (options.threads !== null || pays ? host.startThreads?.(options.threads) : null) ?? [];
  if (threads.length === 0) return runPlan(part(start), units, { ...settings, state });
  try {
    const shared = part(middle, end);
    const [allocated, finished] = [middle, end].map((to) => stateAfter(steps.slice(start, to), state));
    const briefing = {
      machine: target.packed,
      dataCache: target.machine.dataCache,
      plan: storePlan(shared),
      state: allocated,
      wantsRemarks: settings.remarks !== undefined,
    };
    const crew = new Crew(settings.target, threads, briefing);
    const journal = new Journal(settings);
    const [allocate, finish] = [journal.stage(part(start, middle), state), journal.stage(shared, allocated)];
    const module = new MachineModule(globals);
    const finishHere = (fn: MachineFunction): boolean => finish(fn.symbol, alone(module, fn)) !== null;
    for (const given of functions) {
      const made = allocate(given.symbol, alone(units[0], given)) as MachineModule | null;
      if (!made?.functions.every((fn) => crew.offer(fn) || finishHere(fn))) break;
      module.functions.push(...made.functions);
    }
    for (let fn = crew.recall(); fn; fn = crew.recall()) finishHere(fn);
    journal.report(crew.remarks);
    return runPlan(part(end), [module], { ...settings, state: finished });
  } finally {
    for (const thread of threads) thread.stop();
  }
}

function alone(unit: Unit, fn: unknown): Unit {
  return Object.assign(Object.create(Object.getPrototypeOf(unit)), unit, { functions: [fn] });
}

function flows(step: Step): boolean {
  return "pass" in step && "runUnit" in step.pass && step.pass.byFunction === true;
}

function isPerFunction(step: Step): boolean {
  return passStepsOf([step]).every(({ pass }) => "run" in pass && pass.ensures?.form === undefined);
}

/** Another thread has the built-in passes, and can be sent options that are plain data. */
function isPortable(step: Step): boolean {
  const isData = (options: unknown): boolean => Object.values(Object(options)).every((it) => typeof it !== "function");
  const isKnown = ({ pass, options }: PassStep): boolean => builtInPasses.get(pass.name) === pass && isData(options);
  return isPerFunction(step) && passStepsOf([step]).every(isKnown);
}
