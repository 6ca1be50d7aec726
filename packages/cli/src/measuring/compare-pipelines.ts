/** Compiles one program by several pipelines, which must agree on what it does. */
import { fail } from "@passloom/ir";
import type { RunResult } from "../toolchain/execute.ts";
import { type Timing, timeOf } from "./timing.ts";
import { type Costs, costsOf, differenceOf, type Workload } from "./workload.ts";

export interface PipelineReport extends Costs {
  readonly pipeline: string;
  readonly target: string;
  /** To compile and link. */
  readonly time: Timing;
}

export async function comparePipelines(workload: Workload, names: readonly string[]): Promise<PipelineReport[]> {
  const plans = await Promise.all(names.map((name) => workload.plan(name)));
  const results: RunResult[] = [];
  for (const [index, plan] of plans.entries()) {
    results.push(await workload.measure(plan));
    const change = differenceOf(results[0], results[index]);
    const hint = "--check-each names the pass; a program with undefined behaviour may rightly change";
    if (change)
      fail(`the program behaves otherwise under '${names[index]}' than under '${names[0]}': ${change}`, null, hint);
  }
  const tasks = plans.map((plan) => ({ run: () => workload.compile(plan), isAsync: true }));
  // Otherwise the first would pay for warming the compiler.
  await timeOf(tasks, 0);
  const times = await timeOf(tasks, workload.options.milliseconds);
  const target = workload.target.label;
  return names.map((pipeline, index) => ({ pipeline, target, time: times[index], ...costsOf(results[index]) }));
}
