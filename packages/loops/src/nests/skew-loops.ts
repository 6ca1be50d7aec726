import { Polynomial } from "./algebra/polynomial.ts";
import { type Band, readBand } from "./analysis/band.ts";
import { carrierOf, type Dependence, describeDependence } from "./analysis/dependences.ts";
import { readNest } from "./analysis/nest.ts";
import { arrangementOf } from "./cost/arrangement.ts";
import { leastCycles, pays } from "./cost/cycles.ts";
import { defineNestPass, hasInnerLoop, type NestOptions, refuseForCost } from "./nest-pass.ts";
import { refuse } from "./refusal.ts";
import { levelOf, rebuildBand } from "./rewrite/rebuild.ts";

/** Adds `factor` times the index at level `outer` to the one at level `inner`. */
interface Skew {
  readonly inner: number;
  readonly outer: number;
  readonly factor: number;
}

const steepestSkew = 8;

/**
 * Adds multiples of outer indices to inner ones. The trips keep their order, but no dependence points backwards in an
 * inner loop any longer, so `tile-loops` or `interchange-loops` may follow.
 */
export const skewLoops = defineNestPass<NestOptions>({
  name: "skew-loops",
  summary: "Slants inner loops along outer ones, where that makes tiling or interchange legal",
  concerns: hasInnerLoop,
  transform(fn, loop, context) {
    const band = readBand(readNest(fn, context, [loop]), 2);
    const { skews, dependences } = leastSkews(band);
    if (context.options.force && skews.length === 0) skews.push({ inner: 1, outer: 0, factor: 1 });
    if (skews.length === 0) refuse("no dependence points backwards in an inner loop");
    const rename = (old: Polynomial): Polynomial => skews.reduce((value, skew) => unskew(band, skew, value), old);
    if (!context.options.force && !opensFasterOrder(band, dependences, rename)) {
      refuseForCost(context, "skewing would open the way to no faster order");
    }
    const levels = band.loops.map((counted) => ({ ...levelOf(counted), bounds: counted.bounds.map(rename) }));
    const words = skews.map(({ inner, outer, factor }) => `loop ${inner + 1} by ${factor} along loop ${outer + 1}`);
    return `skewed ${words.join(", ")}${rebuildBand(band, levels, rename)}`;
  },
});

/** The skews that leave no distance negative, and the dependences after them. */
function leastSkews(band: Band): { skews: Skew[]; dependences: readonly Dependence[] } {
  const skews: Skew[] = [];
  let { dependences } = band;
  for (const inner of band.loops.keys()) {
    for (let outer = 0; outer < inner; outer++) {
      const needs = dependences.map(({ vector }) =>
        carrierOf(vector) === outer ? Math.ceil(-vector[inner][0] / vector[outer][0]) : 0,
      );
      const factor = needs.reduce((one, other) => Math.max(one, other), 0);
      if (factor === 0) continue;
      if (factor > steepestSkew) {
        refuse(`${describeDependence(band.dependences[needs.indexOf(factor)])}, which no small skew turns forwards`);
      }
      skews.push({ inner, outer, factor });
      dependences = dependences.map(({ source, sink, vector }) => {
        const [[low, high], [nearest, farthest]] = [vector[inner], vector[outer]];
        return { source, sink, vector: vector.with(inner, [low + factor * nearest, high + factor * farthest]) };
      });
    }
  }
  return { skews, dependences };
}

/** Writes a polynomial in the indices from before a skew in those from after it. */
function unskew({ loops }: Band, { inner, outer, factor }: Skew, value: Polynomial): Polynomial {
  const slant = Polynomial.of(loops[outer].index).times(factor * loops[inner].direction * loops[outer].direction);
  return value.substitute(loops[inner].index, Polynomial.of(loops[inner].index).minus(slant));
}

function opensFasterOrder(
  band: Band,
  dependences: readonly Dependence[],
  rename: (old: Polynomial) => Polynomial,
): boolean {
  const present = arrangementOf(band);
  const indices = band.loops.map(({ index }) => index);
  const sweeps = present.sweeps.map(({ trips }, level) => ({
    trips,
    moves: new Map(indices.map((old) => [old, rename(Polynomial.of(old)).coefficient(indices[level])])),
  }));
  return pays(leastCycles(present), leastCycles({ ...present, sweeps, dependences }));
}
