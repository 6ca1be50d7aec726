/** Steps through the passes for one function, with a diff and a control-flow graph. */
import { globalsName, type Step } from "../../model/messages.ts";
import { button, byId, type Child, element, onClick } from "../dom.ts";
import { showDiff } from "./diff.ts";
import { graphOf } from "./graph.ts";
import { StepList } from "./step-list.ts";

const zooms = [0.25, 0.5, 0.75, 1, 1.25, 1.5];

export class PassesView {
  private readonly list = new StepList(byId("steps"), (index) => this.choose(index));
  private readonly functions = byId<HTMLSelectElement>("function");
  private steps: readonly Step[] = [];
  private index = 0;
  private functionName = "";

  constructor() {
    this.functions.addEventListener("change", () => this.follow(this.functions.value));
    onClick("previous-change", () => this.choose(this.changeNear(-1)));
    onClick("next-change", () => this.choose(this.changeNear(1)));
    onClick("zoom-out", () => zoom(-1));
    onClick("zoom-in", () => zoom(1));
    onClick("zoom-fit", () => byId("graph").classList.remove("zoomed"));
  }

  /** With no steps, `excuse` stands in their place. */
  show(steps: readonly Step[], excuse: string): void {
    byId("no-steps").textContent = steps.length > 0 ? "" : excuse;
    byId("stepper").hidden = steps.length === 0;
    if (steps === this.steps || steps.length === 0) return;
    this.index = counterpart(this.steps, this.index, steps);
    this.steps = steps;
    const names = new Set(steps.flatMap(({ diffs }) => [...diffs.keys()]));
    this.functions.replaceChildren(...[...names].map((name) => new Option(name, name)));
    this.follow(names.has(this.functionName) ? this.functionName : likeliestFunction(steps));
  }

  private follow(functionName: string): void {
    this.functions.value = this.functionName = functionName;
    this.list.fill(this.steps, functionName);
    this.choose(this.index);
  }

  private choose(index: number): void {
    if (index < 0) return;
    this.index = index;
    this.list.select(index);
    byId("previous-change").ariaDisabled = String(this.changeNear(-1) < 0);
    byId("next-change").ariaDisabled = String(this.changeNear(1) < 0);
    const step = this.steps[index];
    const { lines = [], blocks = [] } = step.code.get(this.functionName) ?? {};
    const diff = step.diffs.get(this.functionName) ?? lines.map((line) => ({ change: "same" as const, line }));
    byId("step-name").textContent = step.pass;
    byId("step-summary").textContent = catalogue.passes.find(({ name }) => name === step.pass)?.summary ?? "";
    byId("step-effect").replaceChildren(element("span", {}, ...this.effectOf(step)));
    showDiff(byId("diff"), diff);
    const added = new Set(diff.flatMap(({ change, line }) => (change === "added" ? line : [])));
    // Where every line is new, marking them says nothing.
    byId("graph").replaceChildren(graphOf(blocks, added.size < lines.length - 1 ? added : new Set()));
  }

  private effectOf({ code, diffs }: Step): Child[] {
    const { functionName } = this;
    const place = `Step ${this.index + 1} of ${this.steps.length}`;
    if (diffs.has(functionName)) return [`${place} ${code.has(functionName) ? "changed" : "removed"} ${functionName}.`];
    if (diffs.size === 0) return [`${place} changed nothing.`];
    const others = [...diffs.keys()].map((name) => button({ class: "link" }, () => this.follow(name), name));
    return [`${place} changed only`, ...others.slice(0, 8), others.length > 8 && " and others"];
  }

  /** The nearest step in that direction which changed the function, or -1. */
  private changeNear(direction: 1 | -1): number {
    const isWanted = ({ diffs }: Step, index: number): boolean =>
      Math.sign(index - this.index) === direction && diffs.has(this.functionName);
    return direction > 0 ? this.steps.findIndex(isWanted) : this.steps.findLastIndex(isWanted);
  }
}

/** After an edit, the same run of the same pass stays chosen. */
function counterpart(before: readonly Step[], index: number, after: readonly Step[]): number {
  const runsIn = (steps: readonly Step[]): number[] =>
    steps.flatMap(({ pass }, each) => (pass === before[index]?.pass ? each : []));
  const runs = runsIn(after);
  return runs[runsIn(before).indexOf(index)] ?? runs.at(-1) ?? 0;
}

/** The first that lasts to the end, which is seldom just a driver as `main` is. */
function likeliestFunction(steps: readonly Step[]): string {
  const lasting = [...steps[steps.length - 1].code.keys()].filter((name) => name !== globalsName);
  return lasting.find((name) => name !== "main") ?? lasting[0] ?? globalsName;
}

function zoom(direction: 1 | -1): void {
  const pane = byId("graph");
  const graph = pane.querySelector("svg");
  if (!graph) return;
  const scale = graph.getBoundingClientRect().width / graph.viewBox.baseVal.width;
  const next = direction > 0 ? zooms.find((it) => it > scale + 0.01) : zooms.findLast((it) => it < scale - 0.01);
  pane.style.setProperty("--zoom", String(next ?? scale));
  pane.classList.add("zoomed");
}
