/** A function's lines, with what a pass added and removed. */
import type { DiffLine } from "../../model/messages.ts";
import { element, reveal } from "../dom.ts";
import { highlighted, rowsOf } from "./code.ts";

const marks = { same: ["div", " "], added: ["ins", "+"], removed: ["del", "−"] } as const;

export function showDiff(pane: HTMLElement, diff: readonly DiffLine[]): void {
  const rows = rowsOf(diff, ({ change, line }) => {
    const [tag, sign] = marks[change];
    const parts = [element("span", { class: "sign" }, sign), ...highlighted(line.text)];
    return element(tag, { class: "row", "data-line": line.sourceLine }, ...parts);
  });
  pane.replaceChildren(element("div", { class: "rows" }, ...rows));
  const first = pane.querySelector("ins, del");
  if (first) reveal(pane, first);
}
