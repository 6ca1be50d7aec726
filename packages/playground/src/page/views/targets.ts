/** The chosen targets, side by side. */
import type { Results } from "../../model/results.ts";
import { type TargetName, targets } from "../../model/workspace.ts";
import { byId } from "../dom.ts";
import { TargetColumn } from "./target-column.ts";

export class TargetsView {
  private readonly columns = new Map(targets.map(({ name, title }) => [name, new TargetColumn(name, title)]));

  constructor() {
    byId("targets").append(...[...this.columns.values()].map(({ root }) => root));
  }

  show(results: Results, chosen: readonly TargetName[]): void {
    for (const [name, column] of this.columns) {
      column.root.hidden = !chosen.includes(name);
      column.show(results);
    }
  }
}
