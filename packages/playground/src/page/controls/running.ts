/** Decides when to compile: soon after each edit, with a short run, and on Run with a whole one. */
import type { Job } from "../../model/messages.ts";
import type { Results } from "../../model/results.ts";
import { haveSameTexts, type Workspace } from "../../model/workspace.ts";
import { Compiler } from "../compiler.ts";
import { onClick } from "../dom.ts";
import type { State } from "../state.ts";

const typingMilliseconds = 300;
const stepsUnasked = 5_000_000;

/** `onProgress` hears only of jobs whose texts are still those on the page. */
export function wireRunning(state: State, worker: URL, onProgress: (results: Results) => void): void {
  let latest: Results | null = null;
  let timer = 0;
  const compiler = new Compiler(worker, (results) => {
    latest = results;
    if (haveSameTexts(results.job, state.workspace)) onProgress(results);
  });
  const submit = (maxSteps: number): void => {
    clearTimeout(timer);
    compiler.submit(jobOf(state.workspace, maxSteps));
  };

  state.watch((workspace) => {
    clearTimeout(timer);
    if (latest && !haveSameTexts(latest.job, workspace)) {
      document.body.dataset.state = "edited";
      timer = setTimeout(() => submit(stepsUnasked), typingMilliseconds);
    } else if (latest && covers(latest.job, jobOf(workspace, 0))) onProgress(latest);
    else submit(stepsUnasked);
  });
  onClick("run", () => submit(Number.POSITIVE_INFINITY));
  onClick("stop", () => compiler.stop("Stopped."));
  addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    submit(Number.POSITIVE_INFINITY);
  });
}

function jobOf({ source, pipeline, input, targets, followed, view }: Workspace, maxSteps: number): Job {
  const wanted = view === "targets" ? targets : [...new Set([followed, ...targets])];
  return { source, pipeline, input, targets: wanted, traced: view === "passes" ? followed : null, maxSteps };
}

function covers(job: Job, { targets, traced }: Job): boolean {
  return [...job.targets].sort().join() === [...targets].sort().join() && (traced === null || traced === job.traced);
}
