/** Measures passes one by one, or compares pipelines. */
import { fail, type Pass } from "@passloom/ir";
import { passStepsOf, restorePlan, stepsFor } from "@passloom/runner";
import { plans } from "#built-in";
import { UsageError } from "../flags/flag-table.ts";
import { benchFlags, type MeasureOptions, parseMeasureFlags } from "../flags/measure-flags.ts";
import { benchPass } from "../measuring/bench-pass.ts";
import { comparePipelines } from "../measuring/compare-pipelines.ts";
import { showPass, showPipelines } from "../measuring/show.ts";
import { isLevel, Workload } from "../measuring/workload.ts";
import { allocatedBy } from "../node/allocation.ts";
import type { NodeHost } from "../node/node-host.ts";
import { writeOutputs } from "../node/outputs.ts";
import { write } from "../node/streams.ts";
import { defaultTarget } from "../targets.ts";
import { builtInChoices, chooseTarget, labelOf } from "../toolchain/choose-target.ts";
import type { Host } from "../toolchain/host.ts";
import { builtInPasses } from "../toolchain/passes.ts";
import { loadPassList } from "../toolchain/pipelines.ts";

export async function bench(args: readonly string[], host: NodeHost): Promise<number> {
  const passes: string[] = [];
  const options = parseMeasureFlags(args, benchFlags, (word, { pipelines, language }) => {
    if (language !== null || /^-$|\.(c|i|ir|s|S|mc|o|a)$/.test(word)) return false;
    if (isLevel(word) || /^[^=]*\.ya?ml$/.test(word)) pipelines.push(word);
    else passes.push(...word.split(",").filter((entry) => entry.trim()));
    return true;
  });
  // A pass takes seconds, so each is shown as it ends where that can be done.
  const isLive = !options.isJson && options.output === null;
  const parts: string[] = [];
  const show = (part: string): unknown => (isLive ? write(1, part) : parts.push(part));
  const reports = await (passes.length > 0 ? benchPasses(passes, options, host, show) : compare(options, host, show));
  const text = options.isJson ? `${JSON.stringify({ version: 1, ...reports }, null, 2)}\n` : parts.join("");
  writeOutputs([{ path: options.output ?? "-", bytes: Buffer.from(text) }], host.pathsRead);
  return 0;
}

type Show = (text: string) => void;

async function benchPasses(names: readonly string[], options: MeasureOptions, host: Host, show: Show): Promise<object> {
  if (options.pipelines.length > 1) throw new UsageError("a pass is measured in one pipeline, but several are given");
  options.pipeline = options.pipelines[0] ?? null;
  const steps = passStepsOf((await loadPassList(names.join(), host)).steps);
  const passes: object[] = [];
  for (const [index, step] of steps.entries()) {
    const workload = await workloadOf(options, host, homeOf(step.pass));
    const { machine, label } = workload.target;
    const lacking = step.pass.needs?.find((feature) => !machine.features.includes(feature));
    if (lacking) fail(`pass '${step.pass.name}' needs the feature '${lacking}', which ${label} lacks`);
    const request = { after: options.after, hasOptions: /:[\w-]+=/.test(names[index]) };
    const report = await benchPass(workload, step, request, allocatedBy);
    show(showPass(report, machine));
    passes.push(report);
  }
  return { passes };
}

/** One pipeline is compared with the level that `-O` chooses. */
async function compare(options: MeasureOptions, host: Host, show: Show): Promise<object> {
  const { pipelines: named, level } = options;
  if (named.length === 0) throw new UsageError("name a pass to measure, or pipelines to compare");
  if (options.after !== null) throw new UsageError("--after places a pass, but none is named");
  const workload = await workloadOf(options, host, defaultTarget);
  const pipelines = await comparePipelines(workload, named.length > 1 ? named : [level ?? "O2", ...named]);
  show(showPipelines(pipelines, workload.target.machine));
  return { pipelines };
}

async function workloadOf(options: MeasureOptions, host: Host, fallback: string): Promise<Workload> {
  const workload = new Workload(options, await chooseTarget(options, host, fallback), host);
  return options.inputs.length > 0 ? workload : workload.sample(1);
}

/** The first target whose `-O2` runs the pass, or else the first that has what it needs. */
function homeOf({ name, needs = [] }: Pass): string {
  const { steps } = restorePlan(plans.O2, builtInPasses);
  const able = builtInChoices.filter(({ features }) => needs.every((feature) => features.includes(feature)));
  const user = able.find(({ features }) =>
    passStepsOf(stepsFor(steps, features)).some(({ pass }) => pass.name === name),
  );
  return able.length > 0 ? labelOf(user ?? able[0]) : defaultTarget;
}
