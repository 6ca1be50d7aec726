/** Finds the narrow references that together fill a word. No bundle has a gap, so nothing new is read or written. */
import type { DataLayout } from "@passloom/ir";
import { isNarrowAccess, type Partition, type Reference } from "./partitions.ts";

/** References that become one wide load or store. */
export interface Bundle {
  /** By rising address. */
  readonly members: readonly Reference[];
  readonly partition: Partition;
  readonly offset: number;
  readonly isStore: boolean;
  /** The member whose place it takes: the earliest load, or the latest store. */
  readonly anchor: Reference;
}

/** The trips that the slowest partition of narrow references takes to cross a word. */
export function unrollFactor(references: readonly Reference[], layout: DataLayout): number {
  const wordSize = layout.wordBits / layout.unitBits;
  const trips = references.map(({ instruction, partition }) =>
    partition && isNarrowAccess(instruction, layout) ? wordSize / Math.abs(partition.stride) : 1,
  );
  return Math.max(1, ...trips.filter(Number.isInteger));
}

/** The stores come first. */
export function findBundles(references: readonly Reference[], layout: DataLayout): Bundle[] {
  const wordSize = layout.wordBits / layout.unitBits;
  const free = new Set(
    references
      .filter(({ instruction }) => isNarrowAccess(instruction, layout))
      .sort((one, other) => Number(other.isStore) - Number(one.isStore) || one.offset - other.offset),
  );
  const bundles: Bundle[] = [];
  for (const lowest of free) {
    const { partition, offset, isStore, size } = lowest;
    const members = partition ? runFrom(lowest, wordSize / size, [...free]) : null;
    if (!partition || !members) continue;
    for (const member of members) free.delete(member);
    const inOrder = members.toSorted((one, other) => one.order - other.order);
    bundles.push({ members, partition, offset, isStore, anchor: inOrder[isStore ? inOrder.length - 1 : 0] });
  }
  return bundles;
}

/** The members, from the least significant lane of the word to the most. */
export function lanesOf({ members }: Bundle, { byteOrder }: DataLayout): readonly Reference[] {
  return byteOrder === "little" ? members : members.toReversed();
}

export function bundlesByMember(bundles: readonly Bundle[]): Map<Reference, Bundle> {
  return new Map(bundles.flatMap((bundle) => bundle.members.map((member) => [member, bundle])));
}

/** Prefers copies of the same instruction, since the same operations use those. */
function runFrom(lowest: Reference, count: number, free: readonly Reference[]): Reference[] | null {
  const { partition, isStore, size } = lowest;
  const alike = free.filter((it) => it.partition === partition && it.isStore === isStore && it.size === size);
  const run = [lowest];
  while (run.length < count) {
    const neighbours = alike.filter(({ offset }) => offset === lowest.offset + run.length * size);
    if (neighbours.length === 0) return null;
    run.push(neighbours.find(({ instruction }) => instruction === lowest.instruction) ?? neighbours[0]);
  }
  return run;
}
