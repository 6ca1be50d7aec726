import { Diagnostics, sourceState, suggestion } from "@passloom/ir";
import { type Plan, passStepsOf, type Step, stateAfter, stepsFor } from "@passloom/runner";
import { checkContracts, describeFacts, type MachineFeatures } from "@passloom/runner/check";
import { parseArguments } from "../flags/parse-arguments.ts";
import { write } from "../node/streams.ts";
import { builtInChoices, chooseTarget, labelOf, targetNames } from "../toolchain/choose-target.ts";
import { showDiagnostics } from "../toolchain/encoding.ts";
import type { Host } from "../toolchain/host.ts";
import { builtInPasses } from "../toolchain/passes.ts";
import { loadPipeline } from "../toolchain/pipelines.ts";

/** Without a target, it checks for every built-in one, with every choice of variants. */
export async function check(args: readonly string[], host: Host): Promise<number> {
  const options = parseArguments("check", args, host);
  const isChosen = (options.target ?? options.machineFolder ?? options.machineFlags[0]) !== undefined;
  const paths = options.inputs.splice(0).map(({ path }) => path);
  const target = isChosen ? await chooseTarget(options, host) : null;
  const everyTarget = builtInChoices.map((choice) => ({ name: labelOf(choice), features: choice.features }));
  const machines = target ? [{ name: target.label, features: target.machine.features }] : everyTarget;
  for (const path of paths) {
    const plan = await loadPipeline(path, host);
    host.log(showDiagnostics(unknownFeatures(plan, [...everyTarget, ...machines]).all));
    checkContracts(plan, machines, builtInPasses);
    write(1, `${path}: ok for ${target?.label ?? targetNames.join(", ")}${endingOf(plan, machines)}\n`);
  }
  return 0;
}

/** A user's own machine may declare any feature, so an unknown one is only likely to be a slip. */
function unknownFeatures(plan: Plan, machines: readonly MachineFeatures[]): Diagnostics {
  const known = [...new Set(machines.flatMap(({ features }) => features))].sort();
  const diagnostics = new Diagnostics();
  const visit = (step: Step): void => {
    for (const { feature } of step.when.filter((condition) => !known.includes(condition.feature))) {
      const hint = suggestion(feature, known) ?? `the features are ${known.join(", ")}`;
      diagnostics.warning(
        `no machine declares the feature '${feature}'`,
        passStepsOf([step])[0]?.position ?? null,
        hint,
      );
    }
    if ("steps" in step) step.steps.forEach(visit);
  };
  plan.steps.forEach(visit);
  return diagnostics;
}

function endingOf(plan: Plan, machines: readonly MachineFeatures[]): string {
  const early = machines
    .map(({ features }) => stateAfter(stepsFor(plan.steps, features), sourceState))
    .find((it) => !it.scheduled);
  if (!early) return "";
  const facts = Object.entries(early).filter(([fact, value]) => fact === "form" || value !== sourceState[fact]);
  return `; it stops early, at {${describeFacts(Object.fromEntries(facts))}}`;
}
