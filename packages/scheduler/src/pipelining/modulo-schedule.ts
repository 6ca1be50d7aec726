/**
 * Rau's iterative modulo scheduling. The branch ends the first interval of its trip, so that a trip begins only when
 * the one before has found that it should.
 */
import type { Form } from "@passloom/machine";
import { issueTimeOf } from "../timeline.ts";
import type { Constraint } from "./constraints.ts";

/** How often, on average, an operation may be placed before the interval is given up. */
const budget = 5;
const processor = "";

/** The shortest interval that leaves the processor and each unit time for their work, and each recurrence time to turn. */
export function minimumInterval(forms: readonly Form[], constraints: readonly Constraint[]): number {
  const work = new Map<string, number>();
  for (const [resource, cycles] of forms.flatMap(claimsOf)) work.set(resource, (work.get(resource) ?? 0) + cycles);
  let low = Math.max(...work.values());
  let high = Math.max(low, forms.length * Math.max(0, ...constraints.map(({ delay }) => delay)));
  while (low < high) {
    const middle = (low + high) >> 1;
    if (
      longestPaths(
        forms.map(() => 0),
        constraints,
        middle,
      )
    )
      high = middle;
    else low = middle + 1;
  }
  return low;
}

/** When each operation starts, counted from the start of its trip; or null if no schedule is found. */
export function moduloSchedule(
  forms: readonly Form[],
  constraints: readonly Constraint[],
  interval: number,
): number[] | null {
  const branch = forms.length - 1;
  const order = priorityOrder(forms, constraints, interval);
  const times: (number | null)[] = forms.map(() => null);
  const lastTried = forms.map(() => -1);
  const cellsAt = (operation: number, time: number): string[] =>
    claimsOf(forms[operation]).flatMap(([resource, cycles]) =>
      Array.from({ length: cycles }, (_, cycle) => `${resource} ${(time + cycle) % interval}`),
    );
  const reservations = new Map<string, number>();
  const occupantsAt = (operation: number, time: number): number[] =>
    cellsAt(operation, time).flatMap((cell) => reservations.get(cell) ?? []);
  const soonestAfter = ({ from, delay, distance }: Constraint): number =>
    (times[from] ?? -Infinity) + delay - distance * interval;

  function place(operation: number, time: number): void {
    times[operation] = lastTried[operation] = time;
    for (const cell of cellsAt(operation, time)) reservations.set(cell, operation);
  }

  function displace(operation: number): void {
    for (const cell of cellsAt(operation, times[operation] as number)) reservations.delete(cell);
    times[operation] = null;
  }

  place(branch, interval - 1);
  for (let steps = budget * forms.length; steps > 0; steps--) {
    const operation = order.find((it) => times[it] === null);
    if (operation === undefined) return times as number[];
    const earliest = Math.max(0, ...constraints.filter(({ to }) => to === operation).map(soonestAfter));
    let time = earliest;
    while (time < earliest + interval && occupantsAt(operation, time).length > 0) time++;
    if (time === earliest + interval) time = Math.max(earliest, lastTried[operation] + 1);
    if (occupantsAt(operation, time).includes(branch)) time++;
    const isUpset = ({ from, to, delay, distance }: Constraint): boolean =>
      from === operation && (times[to] ?? Infinity) < time + delay - distance * interval;
    const displaced = new Set([...occupantsAt(operation, time), ...constraints.filter(isUpset).map(({ to }) => to)]);
    if (displaced.has(branch)) return null;
    for (const other of displaced) displace(other);
    place(operation, time);
  }
  return null;
}

/** First what the branch waits for, the most urgent first, and then the rest by height. */
function priorityOrder(forms: readonly Form[], constraints: readonly Constraint[], interval: number): number[] {
  const heights = longestPaths(
    forms.map(() => 0),
    constraints,
    interval,
  ) as number[];
  const toBranch = forms.map((_, operation) => (operation === forms.length - 1 ? 0 : -Infinity));
  const urgencies = (longestPaths(toBranch, constraints, interval) as number[]).map((it) => Math.max(it, -1));
  return [...forms.keys()].sort((one, other) => urgencies[other] - urgencies[one] || heights[other] - heights[one]);
}

/** Bellman and Ford's relaxation, backwards from `ends`. Null if some recurrence takes longer than its trips do. */
function longestPaths(ends: readonly number[], constraints: readonly Constraint[], interval: number): number[] | null {
  const lengths = [...ends];
  for (let round = 0; round <= ends.length; round++) {
    let changed = false;
    for (const { from, to, delay, distance } of constraints) {
      const length = lengths[to] + delay - distance * interval;
      if (length <= lengths[from]) continue;
      lengths[from] = length;
      changed = true;
    }
    if (!changed) return lengths;
  }
  return null;
}

function claimsOf(form: Form): [resource: string, cycles: number][] {
  const issue: [string, number] = [processor, issueTimeOf(form)];
  return form.unit ? [issue, [form.unit, form.cycles]] : [issue];
}
