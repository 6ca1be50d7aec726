import type { Machine } from "@passloom/machine";
import { distance, type Footprint } from "./dependences.ts";

interface Task {
  readonly footprint: Footprint;
  readonly successors: { readonly task: Task; readonly distance: number }[];
  waitingFor: number;
  /** The first position at which it causes no stall. */
  earliest: number;
  /** The longest path from it to the end of the region. */
  height: number;
}

/** Dependences are found pair by pair, so long blocks are scheduled in regions of this many instructions. */
const longestRegion = 48;

/** Reorders a block so that instructions which must wait have others to wait behind. */
export function listSchedule(machine: Machine, code: readonly Footprint[]): Footprint[] {
  const scheduled: Footprint[] = [];
  let start = 0;
  for (const [index, footprint] of code.entries()) {
    if (!footprint.isBarrier && index - start < longestRegion && index < code.length - 1) continue;
    const region = code.slice(start, index + 1);
    const hasDelays = region.some(({ instruction: { form } }) => form.resultDelay + form.readHold > 0);
    scheduled.push(...(hasDelays ? scheduleRegion(machine, region) : region));
    start = index + 1;
  }
  return scheduled;
}

function scheduleRegion(machine: Machine, region: readonly Footprint[]): Footprint[] {
  const tasks = dependenceGraph(machine, region);
  const ready = tasks.filter(({ waitingFor }) => waitingFor === 0);
  const order: Footprint[] = [];
  for (let position = 0; ready.length > 0; position++) {
    const stall = ({ earliest }: Task): number => Math.max(earliest - position, 0);
    const task = ready.reduce((best, other) =>
      (stall(other) - stall(best) || best.height - other.height) < 0 ? other : best,
    );
    ready.splice(ready.indexOf(task), 1);
    order.push(task.footprint);
    position += stall(task);
    for (const { task: next, distance } of task.successors) {
      next.earliest = Math.max(next.earliest, position + distance);
      if (--next.waitingFor === 0) ready.push(next);
    }
  }
  return order;
}

function dependenceGraph(machine: Machine, region: readonly Footprint[]): Task[] {
  const tasks = region.map((footprint): Task => ({ footprint, successors: [], waitingFor: 0, earliest: 0, height: 0 }));
  for (let index = tasks.length - 1; index >= 0; index--) {
    const task = tasks[index];
    task.height = task.footprint.instruction.form.resultDelay;
    for (const later of tasks.slice(index + 1)) {
      const apart = distance(machine, task.footprint, later.footprint);
      if (apart === 0) continue;
      task.successors.push({ task: later, distance: apart });
      task.height = Math.max(task.height, apart + later.height);
      later.waitingFor++;
    }
  }
  return tasks;
}
