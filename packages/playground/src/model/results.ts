/** Gathers the worker's reports on one job. */
import type { Build, Job, Report, Run } from "./messages.ts";
import type { TargetName } from "./workspace.ts";

export interface Outcome {
  readonly build: Build;
  output: string;
  run: Run | null;
}

export class Results {
  readonly outcomes = new Map<TargetName, Outcome>();
  isDone = false;
  /** Why the job was cut short. */
  interruption: string | null = null;

  constructor(readonly job: Job) {}

  add(report: Report): void {
    if (report.kind === "done") this.isDone = true;
    else if (report.kind === "built") this.outcomes.set(report.target, { build: report.build, output: "", run: null });
    else {
      const outcome = this.outcomes.get(report.target) as Outcome;
      if (report.kind === "printed") outcome.output += report.text;
      else outcome.run = report.run;
    }
  }

  interrupt(reason: string): void {
    this.isDone = true;
    this.interruption = reason;
  }

  get isBuilt(): boolean {
    return this.outcomes.size === this.job.targets.length;
  }
}
