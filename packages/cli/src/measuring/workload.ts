/** A user's program with its flags and input, to be compiled by one plan after another. */
import { fail, sourceState } from "@passloom/ir";
import { type Plan, stepsFor } from "@passloom/runner";
import { StateSpace } from "@passloom/runner/check";
import { MeasureOptions } from "../flags/measure-flags.ts";
import type { Options } from "../flags/options.ts";
import { build, type Output } from "../toolchain/build.ts";
import type { ChosenTarget } from "../toolchain/choose-target.ts";
import { execute, type RunResult } from "../toolchain/execute.ts";
import { type Host, readInput } from "../toolchain/host.ts";
import { builtInPasses } from "../toolchain/passes.ts";
import { planFor } from "../toolchain/pipelines.ts";
import { Session } from "../toolchain/session.ts";
import { isReady, requireComplete } from "../toolchain/translate.ts";
import { sampleProgram } from "./sample.ts";

/** Ends a program that never would. `--max-steps` moves it. */
const mostSteps = 2e9;

export class Workload {
  readonly space: StateSpace;
  private readonly input: Uint8Array | undefined;
  /** Warnings are shown for the first compile alone. */
  private hasWarned = false;

  constructor(
    readonly options: MeasureOptions,
    readonly target: ChosenTarget,
    readonly host: Host,
  ) {
    const { machine } = target;
    this.space = new StateSpace(builtInPasses.values(), machine.features, (state) => isReady(machine, state));
    this.input = options.standardInput === null ? undefined : readInput(host, options.standardInput).bytes;
  }

  /** The same target and flags, on the sample program at a scale. */
  sample(scale: number): Workload {
    const [path, bytes] = ["<sample>", new TextEncoder().encode(sampleProgram(scale))];
    const read: Host["read"] = (name) => (name === path ? bytes : this.host.read(name));
    const options = changed(this.options, { inputs: [{ path, language: "c" }], sourceFlags: ["-w"], macros: [] });
    return new Workload(options, this.target, Object.assign(Object.create(this.host), { read }));
  }

  session(changes: Partial<Options> = {}): Session {
    return new Session(changed(this.options, changes), this.target, this.host);
  }

  /** A level such as O2, or a file, or else what the flags choose. Only the steps for this machine are left in it. */
  async plan(name = this.options.pipeline ?? this.options.level ?? "O2"): Promise<Plan> {
    const session = this.session(isLevel(name) ? { level: name, pipeline: null } : { pipeline: name });
    const plan = await planFor(session, sourceState);
    requireComplete(session, plan, sourceState);
    return { ...plan, steps: stepsFor(plan.steps, this.target.machine.features) };
  }

  async compile(plan: Plan): Promise<Uint8Array> {
    const session = this.session({ plan, skipped: [], output: null });
    const work = (): Promise<Output[]> => build(session);
    const [{ bytes }] = await (this.hasWarned ? work() : session.report(work));
    this.hasWarned = true;
    return bytes;
  }

  run(executable: Uint8Array, maxSteps = this.options.maxSteps ?? mostSteps): Promise<RunResult> {
    const { target, input, options } = this;
    return execute({ target, executable }, { args: options.programArguments, input, maxSteps });
  }

  /** Fails if the program does not run to its end. */
  async measure(plan: Plan): Promise<RunResult> {
    const result = await this.run(await this.compile(plan));
    if (result.fault === null) return result;
    const hint = "--input and the words after -- give it its input and arguments, and --max-steps more time";
    return fail(`under '${plan.name}', the program does not run to its end: ${result.fault}`, null, hint);
  }
}

/** What a program costs. `size` is in bytes, or for microcode in words. */
export type Costs = Pick<RunResult, "cycles" | "instructions" | "size">;

export function costsOf({ cycles, instructions, size }: Costs): Costs {
  return { cycles, instructions, size };
}

export function isLevel(name: string): boolean {
  return /^O[012s]$/.test(name);
}

/** How the second run's behaviour differs from the first's, or null. */
export function differenceOf(before: RunResult, after: RunResult): string | null {
  if (after.fault !== null) return `it stops: ${after.fault}`;
  if (before.stdout !== after.stdout || before.stderr !== after.stderr) return "it prints something else";
  return before.status === after.status ? null : `it exits with ${after.status}, not ${before.status}`;
}

function changed(options: MeasureOptions, changes: Partial<Options>): MeasureOptions {
  return Object.assign(new MeasureOptions(), options, changes);
}
