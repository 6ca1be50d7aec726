/** Bends a plan to the flags that look beyond one file: `-flto`, the profile's two, and those for sections. */
import { countBlocks, embedIr, parseProfile, readProfile } from "@passloom/interprocedural";
import type { Pass, State } from "@passloom/ir";
import { mapPasses, type Plan, passStepsOf } from "@passloom/runner";
import { UsageError } from "../flags/flag-table.ts";
import { decodeText } from "./encoding.ts";
import { isMicrocoded } from "./microcode-files.ts";
import type { Session } from "./session.ts";

export function withWholeProgramSteps(session: Session, whole: Plan, start: State): Plan {
  const { sourceFlags } = session.options;
  const isAsked = (flag: string): boolean => sourceFlags.findLast((it) => it.endsWith(flag)) === `-f${flag}`;
  const unwanted = [
    isAsked("function-sections") && "gather-functions",
    isAsked("data-sections") && "gather-data",
  ].filter(Boolean);
  const plan = mapPasses(whole, (step) => {
    if (unwanted.includes(step.pass.name)) return null;
    const gathersAll = step.pass.name === "gather-functions" && sourceFlags.includes("-fno-function-sections");
    return gathersAll ? { ...step, options: { all: true } } : step;
  });
  const parser = plan.steps.findIndex((step) => "pass" in step && step.pass.ensures?.form === "ir");
  const added = start.form === "c" && parser >= 0 ? passesAfterParser(session) : [];
  if (added.length === 0) return plan;
  const [{ position }] = passStepsOf([plan.steps[parser]]);
  const steps = added.map(([pass, options]) => ({ pass, options, when: [], position }));
  return { ...plan, steps: plan.steps.toSpliced(parser + 1, 0, ...steps) };
}

function passesAfterParser(session: Session): [Pass, object][] {
  const { options, host, target } = session;
  const { linkTime, profileOutput, profileInput: file, stage, level } = options;
  if (profileOutput !== null && isMicrocoded(target.machine)) {
    throw new UsageError("'-fprofile-generate' needs a machine whose programs are ELF executables");
  }
  const passes: [Pass, object][] = [];
  const bytes = file === null ? null : host.read(file);
  if (file !== null && bytes) passes.push([readProfile, { file, profile: parseProfile(decodeText(file, bytes)) }]);
  else if (file !== null) session.warn(`there is no profile '${file}'`, "'passloom run -fprofile-generate' makes one");
  if (profileOutput !== null) passes.push([countBlocks, {}]);
  if (linkTime && isMicrocoded(target.machine)) session.warn("'-flto' has no effect on microcode");
  else if (linkTime && stage !== "ir") passes.push([embedIr, { target: target.label, level: level ?? "O0" }]);
  return passes;
}
