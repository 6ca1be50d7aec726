/** Wide loads rise and wide stores sink. This finds the references that they pass, and what must hold for that to be safe. */
import { type Aliases, type Location, mayAlias } from "@passloom/ir";
import { type Bundle, bundlesByMember } from "./bundles.ts";
import type { Partition, Reference } from "./partitions.ts";

/** Two partitions that only a run can show to be far enough apart. */
export interface Overlap {
  readonly one: Partition;
  readonly other: Partition;
  /** If they move together, `other` − `one` must be outside these limits. Otherwise they must not meet at all. */
  nearest: number;
  farthest: number;
}

export interface Hazards {
  readonly overlaps: readonly Overlap[];
  /** A bundle that no check can make safe. */
  readonly unsafe: Bundle | null;
}

/** Takes every bundle to be aligned to `boundary`. */
export function analyseHazards(
  references: readonly Reference[],
  bundles: readonly Bundle[],
  boundary: number,
  aliases: Aliases,
): Hazards {
  const bundleOf = bundlesByMember(bundles);
  const placeOf = (reference: Reference): number => (bundleOf.get(reference)?.anchor ?? reference).order;
  const overlaps: Overlap[] = [];
  // A load never sinks and a store never rises, so only a store can be overtaken.
  for (const store of references.filter(({ isStore }) => isStore)) {
    for (const later of references.slice(store.order + 1)) {
      if (placeOf(later) >= placeOf(store) || areApart(store, later, aliases)) continue;
      if (store.partition && later.partition && store.partition !== later.partition) forbid(overlaps, store, later);
      else return { overlaps, unsafe: bundleOf.get(placeOf(store) > later.order ? store : later) as Bundle };
    }
  }
  return { overlaps: overlaps.filter((overlap) => !isRuledOutByAlignment(overlap, bundles, boundary)), unsafe: null };
}

function areApart(one: Reference, other: Reference, aliases: Aliases): boolean {
  if (one.partition && one.partition === other.partition)
    return one.offset + one.size <= other.offset || other.offset + other.size <= one.offset;
  if (one.instruction === other.instruction) return false;
  // With anchors of their own, only objects and types tell two locations apart, and those hold from trip to trip.
  const [first, second] = [one, other].map(
    ({ instruction, isStore }): Location => ({
      ...(isStore ? aliases.destination(instruction) : aliases.source(instruction)),
      anchor: instruction,
    }),
  );
  return second.readOnly || !mayAlias(first, second);
}

/** Widens the limits for the two references' partitions, to take in the distances at which they would meet. */
function forbid(overlaps: Overlap[], store: Reference, later: Reference): void {
  const ends = [store.partition, later.partition] as Partition[];
  let overlap = overlaps.find(({ one, other }) => ends.includes(one) && ends.includes(other));
  if (!overlap) {
    overlap = { one: ends[1], other: ends[0], nearest: Infinity, farthest: -Infinity };
    overlaps.push(overlap);
  }
  const [one, other] = overlap.one === store.partition ? [store, later] : [later, store];
  overlap.nearest = Math.min(overlap.nearest, one.offset - other.offset - other.size + 1);
  overlap.farthest = Math.max(overlap.farthest, one.offset - other.offset + one.size - 1);
}

/** Aligned words are the same or apart, which may leave no forbidden distance. */
function isRuledOutByAlignment(overlap: Overlap, bundles: readonly Bundle[], boundary: number): boolean {
  const [one, other] = [overlap.one, overlap.other].map((end) => bundles.find(({ partition }) => partition === end));
  if (!one || !other || overlap.one.stride !== overlap.other.stride) return false;
  const firstPossible = overlap.nearest + ((one.offset - other.offset - overlap.nearest) & (boundary - 1));
  return firstPossible > overlap.farthest;
}
