import { Polynomial } from "./algebra/polynomial.ts";
import { type Band, readBand } from "./analysis/band.ts";
import { type Dependence, describeDependence } from "./analysis/dependences.ts";
import { readNest } from "./analysis/nest.ts";
import { arrangementOf } from "./cost/arrangement.ts";
import { leastCycles, pays } from "./cost/cycles.ts";
import { defineNestPass, hasInnerLoop, type NestOptions, refuseForCost } from "./nest-pass.ts";
import { refuse } from "./refusal.ts";
import { levelOf, rebuildBand } from "./rewrite/rebuild.ts";

const steepestSkew = 8;

/**
 * Adds a multiple of the outermost index to each inner one. The trips keep their order, but no dependence points
 * backwards in an inner loop any longer, so `tile-loops` or `interchange-loops` may follow.
 */
export const skewLoops = defineNestPass<NestOptions>({
  name: "skew-loops",
  summary: "Slants inner loops along the outer one, where that makes tiling or interchange legal",
  concerns: hasInnerLoop,
  transform(fn, loop, context) {
    const band = readBand(readNest(fn, context, [loop]), 2);
    const { loops } = band;
    const factors = loops.map((_, level) => leastFactor(band.dependences, level));
    const isNeeded = factors.some((factor) => factor > 0);
    if (!context.options.force) {
      if (!isNeeded) refuse("no dependence that the outer loop carries points backwards");
      if (!opensFasterOrder(band, factors)) refuseForCost(context, "skewing would open the way to no faster order");
    } else if (!isNeeded) factors[1] = 1;
    const [outer] = loops;
    const rename = (old: Polynomial): Polynomial =>
      loops.reduce((result, { index, direction }, level) => {
        const slant = Polynomial.of(outer.index).times(factors[level] * direction * outer.direction);
        return result.substitute(index, Polynomial.of(index).minus(slant));
      }, old);
    const levels = loops.map((counted) => ({ ...levelOf(counted), bounds: counted.bounds.map(rename) }));
    const skews = factors.flatMap((factor, level) => (factor > 0 ? `loop ${level + 1} by ${factor}` : []));
    return `skewed ${skews.join(" and ")}${rebuildBand(band, levels, rename)}`;
  },
});

/** What makes this level's distance at least zero in all the dependences that the outermost loop carries. */
function leastFactor(dependences: readonly Dependence[], level: number): number {
  let least = 0;
  for (const dependence of dependences.filter(({ vector }) => vector[0][0] > 0)) {
    const { vector } = dependence;
    least = Math.max(least, Math.ceil(-vector[level][0] / vector[0][0]));
    if (least > steepestSkew) refuse(`${describeDependence(dependence)}, which no small skew turns forwards`);
  }
  return least;
}

function opensFasterOrder(band: Band, factors: readonly number[]): boolean {
  const present = arrangementOf(band);
  const [outer, ...inner] = band.loops;
  const slants = inner.map(
    ({ index, direction }, place) => [index, -factors[place + 1] * direction * outer.direction] as const,
  );
  const sweeps = present.sweeps.with(0, { ...present.sweeps[0], moves: new Map([[outer.index, 1], ...slants]) });
  const dependences = band.dependences.map(({ source, sink, vector }) => {
    const [[nearest, farthest]] = vector;
    const skewed = vector.map(([low, high], level) =>
      factors[level] > 0 ? ([low + factors[level] * nearest, high + factors[level] * farthest] as const) : vector[level],
    );
    return { source, sink, vector: skewed };
  });
  return pays(leastCycles(present), leastCycles({ ...present, sweeps, dependences }));
}
