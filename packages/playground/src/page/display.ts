/** Puts a job's results on the page, at most once for each frame. */
import { isError, type MergedProblem } from "../model/problems.ts";
import type { Results } from "../model/results.ts";
import { haveSameTexts } from "../model/workspace.ts";
import { byId } from "./dom.ts";
import type { Editor } from "./editor/editor.ts";
import type { State } from "./state.ts";
import type { Threads } from "./threads.ts";
import { showOutput } from "./views/output.ts";
import { PassesView } from "./views/passes.ts";
import { showProblems } from "./views/problems.ts";
import { RemarksView } from "./views/remarks.ts";
import { TargetsView } from "./views/targets.ts";

export class Display {
  private readonly targets = new TargetsView();
  private readonly passes = new PassesView();
  private readonly remarks = new RemarksView();
  private frame = 0;
  /** The job whose problems are marked. */
  private marked: Results | null = null;
  private problems: readonly MergedProblem[] = [];

  constructor(
    private readonly state: State,
    private readonly editors: ReadonlyMap<string, Editor>,
    private readonly threads: Threads,
  ) {}

  show(results: Results): void {
    if (!results.isDone) document.body.dataset.state = "busy";
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => haveSameTexts(results.job, this.state.workspace) && this.draw(results));
  }

  private draw(results: Results): void {
    if ((results.isBuilt || results.isDone) && results !== this.marked) this.mark(results);
    this.targets.show(results, this.state.workspace.targets);
    this.showFollowed(results);
    this.threads.light();
    showOutput(results);
    const status = this.statusOf(results);
    if (byId("status").textContent !== status) byId("status").textContent = status;
    byId("stop").ariaDisabled = String(results.isDone);
    document.body.dataset.state = results.isDone ? "done" : "busy";
  }

  private mark(results: Results): void {
    this.marked = results;
    this.problems = showProblems(results, this.editors);
    const lines = [...results.outcomes.values()].flatMap(({ build }) => build.listing?.lines ?? []);
    const threaded = new Set(lines.flatMap(({ sourceLine }) => sourceLine ?? []));
    this.threads.colour(threaded);
  }

  private showFollowed({ job, outcomes, interruption }: Results): void {
    const { view, followed } = this.state.workspace;
    const build = outcomes.get(followed)?.build;
    if (!build && !interruption) return;
    const excuse = build ? build.problems.find(isError)?.message : interruption;
    if (view === "passes") this.passes.show(build?.steps ?? [], excuse ?? "No pass ran.");
    if (view === "remarks") this.remarks.show(build?.remarks ?? [], job.source, excuse ?? "No pass made a remark.");
  }

  private statusOf({ isBuilt, isDone, interruption }: Results): string {
    if (!isDone) return isBuilt ? "Running…" : "Compiling…";
    const counts = ["error", "warning"].flatMap((kind) => {
      const { length } = this.problems.filter(({ severity }) => severity === kind);
      return length === 0 ? [] : `${length} ${kind}${length > 1 ? "s" : ""}`;
    });
    return interruption ?? (counts.join(", ") || "Compiled in your browser");
  }
}
