/** What the passes say that they did, or why they declined, under each line of C. */
import type { Remark } from "../../model/messages.ts";
import { byId, element } from "../dom.ts";
import { threadOf } from "../threads.ts";
import { rowsOf, shortened } from "./code.ts";

export class RemarksView {
  private shown: readonly Remark[] | null = null;

  /** With no remarks, `excuse` stands in their place. */
  show(remarks: readonly Remark[], source: string, excuse: string): void {
    if (remarks === this.shown) return;
    this.shown = remarks;
    const texts = source.split("\n");
    const lines = [...new Set(remarks.map(({ sourceLine }) => sourceLine))].sort(
      (a, b) => (a ?? Infinity) - (b ?? Infinity),
    );
    const groups = rowsOf(lines, (line) => {
      const items = remarks.filter(({ sourceLine }) => sourceLine === line).map(itemOf);
      return element("section", { class: "remarked" }, headingOf(line, texts), element("ul", {}, ...items));
    });
    byId("remarks").replaceChildren(...(groups.length > 0 ? groups : [element("p", { class: "empty" }, excuse)]));
  }
}

/** The click reaches `Threads`, which moves the cursor. */
function headingOf(line: number | null, texts: readonly string[]): HTMLElement {
  if (line === null) return element("h3", {}, "Elsewhere");
  const parts = [element("span", { class: "comment" }, `${line}`), shortened(texts[line - 1]?.trim() ?? "", 160)];
  const link = element("button", { type: "button", ...threadOf(line, "code"), "data-line": line }, ...parts);
  return element("h3", {}, link);
}

function itemOf({ pass, outcome, message }: Remark): HTMLElement {
  const verdict = element("span", { class: `verdict ${outcome}` }, outcome);
  return element("li", {}, verdict, element("code", {}, pass), element("span", {}, message));
}
