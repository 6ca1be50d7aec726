/** Does one job: builds for each target, and then runs each. */
import type { Job, Report } from "../model/messages.ts";
import type { TargetName } from "../model/workspace.ts";
import { type Built, buildFor } from "./build.ts";
import { type FetchFile, hostOf } from "./host.ts";
import { run } from "./run.ts";

/** Each target's last build, so that Run, new input or another view compiles nothing. */
const kept = new Map<TargetName, { readonly job: Job; readonly built: Built }>();

export async function perform(job: Job, fetchFile: FetchFile, report: (report: Report) => void): Promise<void> {
  const builds = new Map<TargetName, Built>();
  for (const target of job.targets) {
    const isTraced = target === job.traced;
    const built = keptBuild(job, target) ?? (await buildFor(target, hostOf(job, fetchFile), isTraced));
    kept.set(target, { job, built });
    builds.set(target, built);
    report({ kind: "built", target, build: built.build });
  }
  for (const [target, { program }] of builds) {
    if (!program) continue;
    const print = (text: string): void => report({ kind: "printed", target, text });
    report({ kind: "ran", target, run: await run(program, job, print) });
  }
  report({ kind: "done" });
}

/** A failure is tried again, since it may have been the network's. */
function keptBuild({ source, pipeline, traced }: Job, target: TargetName): Built | null {
  const last = kept.get(target);
  if (!last?.built.program || last.job.source !== source || last.job.pipeline !== pipeline) return null;
  return target !== traced || last.built.build.steps ? last.built : null;
}
