import type { Allocation } from "../../allocation.ts";
import type { Colouring } from "../colour.ts";
import type { Graph } from "../graph.ts";
import type { SpillCosts } from "../spill-costs.ts";
import type { Splits } from "./splits.ts";

/** An attempt at colouring that has left some webs without a colour. */
export interface Round extends Allocation {
  readonly graph: Graph;
  readonly costs: SpillCosts;
  readonly colouring: Colouring;
  readonly splits: Splits;
}
