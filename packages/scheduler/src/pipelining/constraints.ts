/** The dependences of a loop, within a trip and from one trip to a later. */
import { firstVirtual, type Machine, type Register } from "@passloom/machine";
import { areOfDifferentObjects, type Footprint, hazardGap, shares } from "../dependences.ts";
import { latencyOf } from "../timeline.ts";
import { addressOf, mayMeet } from "./addresses.ts";
import type { LoopBody } from "./loop-body.ts";

/** Operation `to`, `distance` trips later, starts at least `delay` cycles after `from`. */
export interface Constraint {
  readonly from: number;
  readonly to: number;
  readonly delay: number;
  readonly distance: number;
}

/** A trip is spread over no more intervals than this, so trips that are further apart never overlap. */
export const mostStages = 4;

/** Each value gets as many names as it needs, so only fixed registers have anti- and output dependences. */
export function registerConstraints({ operations }: LoopBody): Constraint[] {
  return operations.flatMap((later, to) => {
    const flows = [...later.inputs.values()].flatMap((source) => {
      if (typeof source === "number") return [];
      const delay = latencyOf(operations[source.operation].footprint.instruction.form);
      return { from: source.operation, to, delay, distance: source.distance };
    });
    const fixed = operations.flatMap((earlier, from) => {
      const delay = fixedDelay(earlier.footprint, later.footprint);
      return delay > 0 ? { from, to, delay, distance: from < to ? 0 : 1 } : [];
    });
    return [...flows, ...fixed];
  });
}

export function memoryConstraints(machine: Machine, body: LoopBody): Constraint[] {
  const accesses = body.operations.flatMap((operation, index) => {
    const { loads, stores } = operation.footprint;
    return loads || stores
      ? { index, footprint: operation.footprint, address: addressOf(machine, body, operation) }
      : [];
  });
  return accesses.flatMap((earlier) =>
    accesses.flatMap((later) => {
      if (!earlier.footprint.stores && !later.footprint.stores) return [];
      if (areOfDifferentObjects(earlier.footprint, later.footprint)) return [];
      for (let distance = earlier.index < later.index ? 0 : 1; distance < mostStages; distance++) {
        if (mayMeet(earlier.address, later.address, distance))
          return { from: earlier.index, to: later.index, delay: 1, distance };
      }
      return [];
    }),
  );
}

function fixedDelay(earlier: Footprint, later: Footprint): number {
  const isFixed = (register: Register): boolean => register < firstVirtual;
  const [reads, writes] = [earlier.reads.filter(isFixed), earlier.writes.filter(isFixed)];
  if (shares(writes, later.reads) || shares(writes, later.writes)) return latencyOf(earlier.instruction.form);
  return shares(reads, later.writes) ? 1 + hazardGap(earlier, later) : 0;
}
