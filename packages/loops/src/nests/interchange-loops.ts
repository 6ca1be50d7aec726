import { type Band, readBand } from "./analysis/band.ts";
import { describeDependence } from "./analysis/dependences.ts";
import { obstacleToOrder } from "./analysis/legality.ts";
import { readNest } from "./analysis/nest.ts";
import { domainOf } from "./analysis/references.ts";
import { arrangementOf } from "./cost/arrangement.ts";
import { betterOrders } from "./cost/cycles.ts";
import { defineNestPass, hasInnerLoop, type NestOptions, refuseForCost } from "./nest-pass.ts";
import { refuse } from "./refusal.ts";
import { scan } from "./rewrite/levels.ts";
import { levelOf, rebuildBand } from "./rewrite/rebuild.ts";

/**
 * Puts the loops of a perfect nest in the cheapest order that their dependences allow: as a rule, with the loop that
 * walks along memory innermost. Forced, it exchanges the outer two.
 */
export const interchangeLoops = defineNestPass<NestOptions>({
  name: "interchange-loops",
  summary: "Puts the loops of a perfect nest in their cheapest legal order",
  concerns: hasInnerLoop,
  transform(fn, loop, context) {
    const band = readBand(readNest(fn, context, [loop]), 2);
    const { nest, loops } = band;
    const exchanged = [1, 0, ...[...loops.keys()].slice(2)];
    const wanted = context.options.force ? [exchanged] : betterOrders(arrangementOf(band)).map(({ order }) => order);
    if (wanted.length === 0) refuseForCost(context, "no other order would be faster");
    const order = firstLegal(band, wanted);
    const reordered = order.map((level) => levelOf(loops[level]));
    const test = rebuildBand(band, scan(domainOf(loops), reordered, nest.facts));
    return `put the loops in the order ${order.map((level) => level + 1).join(", ")}${test}`;
  },
});

function firstLegal({ dependences }: Band, orders: readonly number[][]): number[] {
  const obstacles = orders.map((order) => obstacleToOrder(dependences, order));
  const [obstacle] = obstacles;
  return obstacle && obstacles.every(Boolean)
    ? refuse(describeDependence(obstacle))
    : orders[obstacles.indexOf(undefined)];
}
