/**
 * Searches a program's schedules for one that fails. The search is breadth first in the number of departures from the
 * kernel's own order, so the schedule that it finds has the fewest. A run stops at a state that an earlier one has met.
 */
import type { Description } from "@passloom/machine";
import type { LaunchOptions } from "../launch.ts";
import { type Simulation, simulate } from "../simulate.ts";
import { fingerprintOf } from "./fingerprint.ts";
import { Rerunner } from "./rerunner.ts";
import { follow, type Schedule } from "./schedule.ts";

export interface ExplorationOptions extends Omit<LaunchOptions, "files" | "serialLines" | "schedule"> {
  /** The most runs. The default is 20,000. */
  readonly maxSchedules?: number;
  /** The most instructions in one run. The default is 10 million. */
  readonly maxSteps?: number;
}

export interface Exploration {
  /** A schedule under which the program faults or exits with a status other than 0. */
  readonly failure: Schedule | null;
  /** The run that `write` has heard: the one that fails, or else the one in the kernel's own order. */
  readonly simulation: Simulation;
  readonly schedules: number;
  /** How many distinct states had a choice. */
  readonly states: number;
  /** Every schedule with up to this many departures has been tried. It is infinite when there are no others. */
  readonly bound: number;
  /** How many runs were given up as too long. The search is exhaustive only if there are none. */
  readonly unfinished: number;
}

/** A run that makes more new choices than this is given up. */
const mostPoints = 5000;

/** Thrown through the program to end its run. */
class Abandoned {
  constructor(readonly outcome: "merged" | "unfinished") {}
}

export function explore(machine: Description, executable: Uint8Array, options: ExplorationOptions = {}): Exploration {
  const { maxSchedules = 20_000, maxSteps = 10_000_000 } = options;
  const time = options.now?.() ?? 0;
  const settings = { ...options, now: () => time };
  const rerunner = new Rerunner(machine, executable, settings);
  const seen = new Set<string>();
  const queue: Schedule[] = [[]];
  let [schedules, unfinished] = [0, 0];
  let failure: Schedule | null = null;

  /** Runs a schedule, and queues each way of departing once more after its last departure. */
  function attempt(schedule: Schedule): string {
    const planned = follow(schedule);
    const lastDeparture = schedule.at(-1)?.[0] ?? 0;
    let point = 0;
    const choose = (count: number): number => {
      if (++point <= lastDeparture) return planned(count);
      if (point > lastDeparture + mostPoints) throw new Abandoned("unfinished");
      const state = `${fingerprintOf(rerunner.processor)} ${rerunner.position}`;
      if (seen.has(state)) throw new Abandoned("merged");
      seen.add(state);
      // One more than will be run is enough to tell how far the search got.
      for (let choice = 1; choice < count && queue.length <= maxSchedules; choice++) {
        queue.push([...schedule, [point, choice]]);
      }
      return 0;
    };
    try {
      return rerunner.run(choose, maxSteps);
    } catch (error) {
      if (error instanceof Abandoned) return error.outcome;
      throw error;
    }
  }

  while (!failure && schedules < Math.min(queue.length, maxSchedules)) {
    const schedule = queue[schedules++];
    const outcome = attempt(schedule);
    if (outcome === "failed") failure = schedule;
    if (outcome === "unfinished") unfinished++;
  }
  const bound = ((failure ?? queue.at(schedules))?.length ?? Number.POSITIVE_INFINITY) - 1;
  rerunner.position = 0;
  const shown = { ...settings, maxSteps, schedule: failure ?? [], read: (buffer: Uint8Array) => rerunner.read(buffer) };
  return { failure, simulation: simulate(machine, executable, shown), schedules, states: seen.size, bound, unfinished };
}
