/** The list of the passes that ran, with what each did to one function. */
import type { DiffLine, Step } from "../../model/messages.ts";
import { type Child, element, reveal } from "../dom.ts";

export class StepList {
  private count = 0;
  private selected = 0;

  constructor(
    private readonly root: HTMLElement,
    onChoose: (index: number) => void,
  ) {
    root.addEventListener("click", ({ target }) => {
      const option = (target as Element).closest("[role=option]");
      if (option) onChoose([...root.children].indexOf(option));
    });
    root.addEventListener("keydown", (event) => {
      const { selected, count } = this;
      const index = { ArrowUp: selected - 1, ArrowDown: selected + 1, Home: 0, End: count - 1 }[event.key];
      if (index === undefined) return;
      event.preventDefault();
      if (index >= 0 && index < count) onChoose(index);
    });
  }

  fill(steps: readonly Step[], functionName: string): void {
    this.count = steps.length;
    const options = steps.map(({ pass, diffs }, index) => {
      const diff = diffs.get(functionName);
      const kind = diff ? "changed" : diffs.size > 0 ? "elsewhere" : "unchanged";
      const attributes = { id: `step-${index}`, class: `step ${kind}`, role: "option", "aria-selected": "false" };
      const effect = diff
        ? countsOf(diff)
        : [diffs.size > 0 ? "elsewhere" : element("span", { class: "spoken" }, "no change")];
      return element("div", attributes, element("span", { class: "pass" }, pass), element("small", {}, ...effect));
    });
    this.root.replaceChildren(...options);
  }

  select(index: number): void {
    const { root } = this;
    root.children[this.selected]?.setAttribute("aria-selected", "false");
    this.selected = index;
    const option = root.children[index];
    option.setAttribute("aria-selected", "true");
    root.setAttribute("aria-activedescendant", option.id);
    reveal(root, option);
  }
}

function countsOf(diff: readonly DiffLine[]): Child[] {
  const [added, removed] = ["added", "removed"].map((kind) => diff.filter(({ change }) => change === kind).length);
  return [
    added > 0 && element("span", { class: "better" }, `+${added}`),
    removed > 0 && element("span", { class: "worse" }, `−${removed}`),
  ];
}
