import { ProcessorFault } from "../fault.ts";

/**
 * Where a run departs from the kernel's own order. A point is each time that the kernel has several ways to go on,
 * counted from 1, and its own choice is 0.
 */
export type Schedule = readonly (readonly [point: number, choice: number])[];

/** Picks one of `count` ways to go on. */
export type Chooser = (count: number) => number;

export function follow(schedule: Schedule): Chooser {
  const choices = new Map(schedule);
  let point = 0;
  return (count) => {
    const choice = choices.get(++point) ?? 0;
    if (choice < count) return choice;
    throw new ProcessorFault("trap", `the schedule is not for this program: point ${point} has no choice ${choice}`);
  };
}
