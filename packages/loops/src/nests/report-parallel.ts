import { type Block, definePass, type FunctionContext, type IrFunction, type IrLoop, loops } from "@passloom/ir";
import { beforeLegalising, positionOf } from "../common.ts";
import { carrierOf, describeDependence, findDependences } from "./analysis/dependences.ts";
import { limitFor, readNest } from "./analysis/nest.ts";
import { describeCarried, reductionOf } from "./analysis/reductions.ts";
import { shapeNests } from "./analysis/region.ts";
import { attempt, Refusal, refuse } from "./refusal.ts";
import { isFallback } from "./rewrite/replace-nest.ts";

/** Says under `--remarks` which loops carry no dependence, and for each of the others what ties its trips together. */
export const reportParallel = definePass({
  name: "report-parallel",
  summary: "Reports the loops whose trips could run in parallel, and what prevents the others",
  requires: beforeLegalising,
  ensures: { phis: true },
  run(fn, context) {
    // With or without remarks, so that asking for them changes no code.
    const changed = shapeNests(fn);
    const { remarks } = context;
    if (!remarks) return changed;
    for (const loop of fn.analysis(loops<Block>).all.filter((candidate) => !isFallback(fn, candidate))) {
      const verdict = attempt(() => judge(fn, context, loop));
      remarks.found(positionOf(loop), verdict instanceof Refusal ? `not parallel: ${verdict.reason}` : verdict);
    }
    return changed;
  },
});

function judge(fn: IrFunction, context: FunctionContext, loop: IrLoop): string {
  const nest = readNest(fn, context, [loop]);
  const { carried } = nest.roots[0];
  for (const phi of carried) if (!reductionOf(fn, loop, phi)) refuse(describeCarried(loop, phi));
  const obstacle = findDependences(nest).find(({ vector }) => carrierOf(vector) === 0);
  if (obstacle) refuse(describeDependence(obstacle));
  const limit = limitFor(fn, nest.sizes, nest.known);
  const isDoubtful = [...nest.known.values()].some(([low, high]) => low < 0 || high >= limit);
  const provisos = [
    ...(isDoubtful ? [`its sizes and offsets are from 0 to ${limit - 1}`] : []),
    ...(nest.assumptions.length > 0 ? ["its counters stay within their bounds and rows"] : []),
  ];
  const reductions = carried.length === 0 ? "" : `, with ${carried.length} reduction${carried.length > 1 ? "s" : ""}`;
  return `could run in parallel${reductions}${provisos.length > 0 ? `, if ${provisos.join(" and ")}` : ""}`;
}
