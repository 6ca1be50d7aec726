/** What the program printed, and how it ended. Targets that agree share one entry. */
import { isError } from "../../model/problems.ts";
import type { Outcome, Results } from "../../model/results.ts";
import { type TargetName, targetNames } from "../../model/workspace.ts";
import { byId, element, figure } from "../dom.ts";

interface Entry {
  readonly targets: TargetName[];
  readonly output: string;
  readonly ending: string;
  readonly isGood: boolean;
}

export function showOutput(results: Results): void {
  // A short run is shown only when it has ended, so that the pane keeps its height while the visitor types.
  const isWatched = results.isBuilt && !Number.isFinite(results.job.maxSteps);
  if (!isWatched && !results.isDone) return;
  const entries: Entry[] = [];
  for (const target of targetNames) {
    const outcome = results.outcomes.get(target);
    if (!outcome?.build.canRun) continue;
    const { output, run } = outcome;
    const ending = endingOf(outcome, results);
    const same = entries.find((entry) => entry.output === output && entry.ending === ending);
    if (same) same.targets.push(target);
    else entries.push({ targets: [target], output, ending, isGood: run?.status === 0 });
  }
  const shown = entries.length > 0 ? entries.map(entryOf) : [element("p", { class: "empty" }, excuseOf(results))];
  byId("output").replaceChildren(...shown);
}

function endingOf({ run }: Outcome, { interruption }: Results): string {
  if (!run) return interruption ?? "Running…";
  if (run.isOutOfSteps) return `Still running after ${figure(run.instructions)} instructions. Run lets it go on.`;
  return run.fault ?? `Exit status ${run.status}`;
}

function excuseOf({ outcomes, interruption }: Results): string {
  const isClean = [...outcomes.values()].some(({ build }) => build.listing && !build.problems.some(isError));
  return interruption ?? (isClean ? "There is no main to run." : "There is nothing to run until the errors are fixed.");
}

function entryOf({ targets, output, ending, isGood }: Entry): HTMLElement {
  const names = targets.map((name) => element("span", { class: "target", "data-target": name }, name));
  const heading = element("p", {}, ...names, element("span", { class: isGood ? "ending better" : "ending" }, ending));
  return element("div", { class: "entry" }, heading, output !== "" && element("pre", { class: "code" }, output));
}
