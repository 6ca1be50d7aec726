/** The pieces that pages are filled with, and where it costs least to cut one. */
import { type Step, successorsOf } from "../link/program.ts";
import type { Constraints } from "./constraints.ts";

/** What had best stay together: a routine, as its clusters in the order of the source. */
export type Unit = Step[][];

export function sizeOf(unit: Unit): number {
  return unit.reduce((size, cluster) => size + cluster.length, 0);
}

/** What cannot be cut comes first, largest first, while the pages are still empty. */
export function unitsOf({ clusters, isAutomatic }: Constraints): Unit[] {
  const byHand: Unit[] = [];
  const routines: Unit[] = [];
  let last: Step | undefined;
  for (const { steps, page } of clusters) {
    if (page !== null) continue;
    if (steps.some(({ id }) => !isAutomatic[id])) {
      byHand.push([steps]);
      continue;
    }
    if (last?.instruction.routine !== steps[0].instruction.routine) routines.push([]);
    routines[routines.length - 1].push(steps);
    last = steps[0];
  }
  return [...byHand.sort((a, b) => sizeOf(b) - sizeOf(a)), ...routines];
}

/** For each count of leading clusters, the weight of the branches that a cut there would sever. */
export function cutCosts(unit: Unit, backwardWeight: number): number[] {
  const indexOf = new Map(unit.flatMap((cluster, index) => cluster.map((step) => [step, index] as const)));
  const costs = new Array<number>(unit.length + 1).fill(0);
  for (const [step, from] of indexOf) {
    for (const successor of successorsOf(step)) {
      const to = indexOf.get(successor) ?? from;
      const weight = to < from ? backwardWeight : 1;
      costs[Math.min(from, to) + 1] += weight;
      costs[Math.max(from, to) + 1] -= weight;
    }
  }
  for (let count = 1; count < costs.length; count++) costs[count] += costs[count - 1];
  return costs;
}
