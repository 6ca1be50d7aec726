/** Memory access coalescing, after Davidson and Jinturkar (PLDI 1994). */
import {
  Aliases,
  type Block,
  definePass,
  type IrLoop,
  loops,
  removeUnreachableBlocks,
  shapeLoops,
  stateWith,
} from "@passloom/ir";
import { countedLoop, obstacleIn } from "./analysis/counted-loop.ts";
import { isNarrowAccess } from "./analysis/partitions.ts";
import { describePlan } from "./describe-plan.ts";
import { type Plan, planLoop } from "./plan.ts";
import { addWideLoop } from "./rewrite/wide-loop.ts";

/**
 * Puts before a counted loop over narrow data a copy that loads, computes and stores whole words. Checks of length,
 * overlap and alignment choose between the two at run time, and the original makes the trips that are left over.
 * `gvn`, `dce` and `clean-cfg` should follow, to fold the checks.
 */
export const coalesceMemory = definePass({
  name: "coalesce-memory",
  summary: "Replaces the narrow loads and stores of a loop by wide ones",
  requires: stateWith({ form: "ir", ssa: true, expanded: false, callsLowered: false, legal: false }),
  ensures: { phis: true },
  run(fn, { target, goal, globals, remarks }) {
    const hasNarrowAccess = ({ innerCount, ownBlocks }: IrLoop): boolean =>
      innerCount === 0 && ownBlocks.some((block) => block.instructions.some((it) => isNarrowAccess(it, target.layout)));
    const headers = new Set<Block>();
    for (const loop of fn.analysis(loops<Block>).all.filter(hasNarrowAccess)) {
      const obstacle = goal === "size" ? "a second loop would make the code larger" : obstacleIn(loop);
      if (obstacle) remarks?.declined(loop.latches[0].terminator.position, obstacle);
      else headers.add(loop.header);
    }
    if (headers.size === 0) return false;

    const shaped = shapeLoops(fn);
    const aliases = new Aliases(fn, target.layout, globals);
    // Every loop is planned before any changes, while the analyses hold.
    const plans: Plan[] = [];
    for (const loop of fn.analysis(loops<Block>).all.filter(({ header }) => headers.has(header))) {
      const { position } = loop.header.terminator;
      const counted = countedLoop(fn, loop);
      const plan = typeof counted === "string" ? counted : planLoop(counted, target, aliases);
      if (typeof plan === "string") remarks?.declined(position, plan);
      else {
        remarks?.did(position, describePlan(plan));
        plans.push(plan);
      }
    }
    for (const plan of plans) addWideLoop(plan);
    if (plans.length > 0) removeUnreachableBlocks(fn);
    return shaped || plans.length > 0;
  },
});
