/** Which orders of a band's loops keep each dependence's source before its sink. */
import type { Dependence } from "./dependences.ts";

/** A dependence that the levels, run in this order, would turn round. */
export function obstacleToOrder(dependences: readonly Dependence[], order: readonly number[]): Dependence | undefined {
  return dependences.find(({ vector }) => {
    const leader = order.map((level) => vector[level]).find(([low]) => low !== 0);
    return leader !== undefined && leader[0] < 0;
  });
}

/** Tiling needs the loops to be free to run in any order: no distance may be negative. */
export function obstacleToTiling(dependences: readonly Dependence[], depth: number): Dependence | undefined {
  return dependences.find(({ vector }) => vector.slice(0, depth).some(([low]) => low < 0));
}

/** Every order of the levels, the present one first. */
export function permutations(levels: readonly number[]): number[][] {
  if (levels.length === 0) return [[]];
  return levels.flatMap((first, place) => permutations(levels.toSpliced(place, 1)).map((rest) => [first, ...rest]));
}
