/** One target's figures and assembly. */
import type { Build, ListedLine, Listing } from "../../model/messages.ts";
import { isError } from "../../model/problems.ts";
import type { Results } from "../../model/results.ts";
import type { TargetName, Texts } from "../../model/workspace.ts";
import { type Child, element, figure } from "../dom.ts";
import { threadOf } from "../threads.ts";
import { highlighted, rowsOf } from "./code.ts";

interface Measures extends Texts {
  readonly size: number;
  readonly cycles: number | undefined;
}

export class TargetColumn {
  readonly root: HTMLElement;
  private readonly figures = element("dl", { class: "figures" });
  private readonly refusal = element("p", { class: "refusal" });
  private readonly listing: HTMLElement;
  private unit = "size";
  private shown: Build | null = null;
  private latest: Measures | null = null;
  /** The same program's figures under the pipeline before this one. */
  private baseline: Measures | null = null;

  constructor(
    private readonly name: TargetName,
    title: string,
  ) {
    const heading = element("h3", {}, element("span", { class: "target" }, name), element("small", {}, title));
    this.listing = element("div", { class: "listing code", tabindex: 0, role: "group", "aria-label": "Assembly" });
    const parts = [element("header", {}, heading, this.figures), this.refusal, this.listing];
    this.root = element("section", { class: "column", "data-target": name, "aria-label": title }, ...parts);
    this.figures.append(measure(this.unit), measure("cycles"));
  }

  show({ job, outcomes, interruption }: Results): void {
    const outcome = outcomes.get(this.name);
    if (!outcome) {
      if (interruption) this.refuse(interruption);
      return;
    }
    const { build, run } = outcome;
    if (build !== this.shown) this.showCode(build);
    if (!build.listing) return;
    const cycles = run && run.status !== null ? run.cycles : undefined;
    this.unit = build.listing.unit;
    this.remember({ ...job, size: build.listing.size, cycles });
    this.figures.replaceChildren(
      measure(this.unit, build.listing.size, this.baseline?.size),
      measure("cycles", cycles, this.baseline?.cycles),
    );
  }

  private showCode(build: Build): void {
    this.shown = build;
    const error = build.problems.find(isError);
    if (!build.listing) this.refuse(error?.message ?? "");
    else {
      this.refusal.textContent = error?.message ?? "";
      this.listing.classList.remove("stale");
      this.listing.replaceChildren(element("div", { class: "rows" }, ...rowsOfListing(build.listing)));
    }
  }

  /** The last good code stays, dimmed, since most errors are only an unfinished edit. */
  private refuse(reason: string): void {
    this.refusal.textContent = reason;
    this.listing.classList.add("stale");
    this.figures.replaceChildren(measure(this.unit), measure("cycles"));
  }

  private remember(measures: Measures): void {
    const { latest } = this;
    if (latest?.source !== measures.source || latest.input !== measures.input) this.baseline = null;
    else if (latest.pipeline !== measures.pipeline) this.baseline = latest;
    this.latest = measures;
  }
}

function measure(unit: string, amount?: number, before?: number): HTMLElement {
  const value = element("dd", { "data-unit": unit }, amount === undefined ? "–" : figure(amount));
  return element("div", {}, element("dt", {}, unit, changeOf(amount, before)), value);
}

function changeOf(amount?: number, before?: number): Child {
  if (amount === undefined || !before || amount === before) return null;
  const percent = Math.abs((amount / before - 1) * 100);
  const text = `${amount < before ? "−" : "+"}${percent < 0.1 ? "<0.1" : percent.toFixed(percent < 10 ? 1 : 0)}%`;
  const title = `${figure(before)} with the last pipeline`;
  return element("span", { class: amount < before ? "better" : "worse", title }, text);
}

function rowsOfListing({ lines }: Listing): Node[] {
  const rows = rowsOf(lines, rowOf);
  return lines.some(({ cost }) => cost) ? [element("div", { class: "key" }, "bytes, cycles"), ...rows] : rows;
}

function rowOf({ text, sourceLine, isLabel, cost }: ListedLine): HTMLElement {
  if (isLabel) return element("div", { class: text.startsWith(".L") ? "row label" : "row label entry" }, text);
  const costs = cost ? [element("i", {}, `${cost.bytes}`), element("i", {}, cost.cycles)] : [];
  return element(
    "div",
    sourceLine ? { ...threadOf(sourceLine, "row"), "data-line": sourceLine } : { class: "row" },
    element("span", { class: "text" }, ...highlighted(text)),
    costs.length > 0 && element("span", { class: "cost" }, ...costs),
  );
}
