import type { Machine } from "@passloom/machine";
import { distance, type Footprint, shares } from "./dependences.ts";
import type { Pressure } from "./pressure.ts";
import { latencyOf, type Timeline } from "./timeline.ts";

interface Task {
  readonly footprint: Footprint;
  /** Its place in the region as it was. */
  readonly index: number;
  readonly successors: Task[];
  waitingFor: number;
  /** The longest path from it to the end of the region. */
  height: number;
}

/** Dependences are found pair by pair, so long blocks are scheduled in regions of this many instructions. */
const longestRegion = 64;

/**
 * Reorders a block so that instructions which must wait have others to wait behind. A region keeps its order unless
 * the new one is quicker. `start` tells what is under way as the block begins.
 */
export function listSchedule(
  machine: Machine,
  code: readonly Footprint[],
  start: Timeline,
  pressure?: Pressure,
): Footprint[] {
  const scheduled: Footprint[] = [];
  let timeline = start;
  for (const region of regionsOf(code)) {
    let order = region;
    let end = timeline.clone().run(region);
    if (region.length > 2 && (end.stalls > timeline.stalls || end.isBusy)) {
      const attempt = timeline.clone();
      const attempted = scheduleRegion(machine, region, attempt, pressure);
      if (costOf(attempt) < costOf(end) && (pressure?.allows(attempted) ?? true)) [order, end] = [attempted, attempt];
    }
    for (const footprint of order) pressure?.issue(footprint);
    scheduled.push(...order);
    timeline = end;
  }
  return scheduled;
}

/** A result that is still on its way may stall whatever comes next. */
function costOf({ now, isBusy }: Timeline): number {
  return now + (isBusy ? 0.5 : 0);
}

function regionsOf(code: readonly Footprint[]): Footprint[][] {
  const regions: Footprint[][] = [];
  let start = 0;
  for (const [index, { isBarrier }] of code.entries()) {
    if (!isBarrier && index - start < longestRegion && index < code.length - 1) continue;
    regions.push(code.slice(start, index + 1));
    start = index + 1;
  }
  return regions;
}

/** Prefers what keeps within the registers, then what need not wait, then the longest path, then the source's order. */
function scheduleRegion(
  machine: Machine,
  region: readonly Footprint[],
  timeline: Timeline,
  pressure?: Pressure,
): Footprint[] {
  const ready = dependenceGraph(machine, region).filter(({ waitingFor }) => waitingFor === 0);
  const order: Footprint[] = [];
  const stall = ({ footprint }: Task): number => timeline.stallOf(footprint);
  while (ready.length > 0) {
    const oldest = ready.reduce((first, other) => (other.index < first.index ? other : first));
    const affordable = ready.filter((task) => task === oldest || !pressure?.wouldOverflow(task.footprint));
    const task = affordable.reduce((best, other) =>
      (stall(other) - stall(best) || best.height - other.height || other.index - best.index) < 0 ? other : best,
    );
    ready.splice(ready.indexOf(task), 1);
    order.push(task.footprint);
    timeline.issue(task.footprint);
    pressure?.issue(task.footprint);
    for (const next of task.successors) if (--next.waitingFor === 0) ready.push(next);
  }
  for (const footprint of order.toReversed()) pressure?.retract(footprint);
  return order;
}

function dependenceGraph(machine: Machine, region: readonly Footprint[]): Task[] {
  const tasks = region.map(
    (footprint, index): Task => ({ footprint, index, successors: [], waitingFor: 0, height: 0 }),
  );
  for (const task of tasks.toReversed()) {
    const { footprint } = task;
    const latency = footprint.isFree ? 0 : latencyOf(footprint.instruction.form);
    task.height = latency - 1;
    for (const later of tasks.slice(task.index + 1)) {
      const apart = distance(machine, footprint, later.footprint);
      if (apart === 0) continue;
      task.successors.push(later);
      const wait = footprint.isFree || shares(footprint.writes, later.footprint.reads) ? latency : apart;
      task.height = Math.max(task.height, wait + later.height);
      later.waitingFor++;
    }
  }
  return tasks;
}
