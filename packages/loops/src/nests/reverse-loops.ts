import { type Band, readBand } from "./analysis/band.ts";
import { carrierOf, type Dependence, describeDependence, negate } from "./analysis/dependences.ts";
import { readNest } from "./analysis/nest.ts";
import { arrangementOf } from "./cost/arrangement.ts";
import { leastCycles, pays } from "./cost/cycles.ts";
import { defineNestPass, type NestOptions, refuseForCost } from "./nest-pass.ts";
import { refuse } from "./refusal.ts";
import { levelOf, rebuildBand } from "./rewrite/rebuild.ts";

/**
 * Runs a loop backwards, which is legal if it carries no dependence. That turns round its part of the dependences
 * that outer loops carry, and pays where it lets `interchange-loops` or `tile-loops` follow.
 */
export const reverseLoops = defineNestPass<NestOptions>({
  name: "reverse-loops",
  summary: "Runs a loop backwards, where that makes interchange or tiling legal",
  concerns: () => true,
  transform(fn, loop, context) {
    const band = readBand(readNest(fn, context, [loop]), 1);
    const level = context.options.force ? 0 : helpfulLevel(band);
    const obstacle = band.dependences.find(({ vector }) => carrierOf(vector) === (level ?? 0));
    if (obstacle) refuse(describeDependence(obstacle));
    if (level === undefined) refuseForCost(context, "reversal would open the way to no faster order");
    const levels = band.loops.map(levelOf);
    const test = rebuildBand(band, levels.with(level, { ...levels[level], step: -levels[level].step }));
    return `reversed ${level === 0 ? "the loop" : `loop ${level + 1} of the nest`}${test}`;
  },
});

/** A loop whose reversal would pay: a legal one, if there is any. */
function helpfulLevel(band: Band): number | undefined {
  const present = arrangementOf(band);
  const before = leastCycles(present);
  const isCarried = (level: number, { vector }: Dependence): boolean => carrierOf(vector) === level;
  const helpful = [...band.loops.keys()].slice(1).filter((level) => {
    const dependences = band.dependences
      .filter((dependence) => !isCarried(level, dependence))
      .map((dependence) => ({
        ...dependence,
        vector: dependence.vector.with(level, negate(dependence.vector[level])),
      }));
    return pays(before, leastCycles({ ...present, dependences }));
  });
  return helpful.find((level) => !band.dependences.some((dependence) => isCarried(level, dependence))) ?? helpful[0];
}
