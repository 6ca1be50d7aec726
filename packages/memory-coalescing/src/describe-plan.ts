import type { Plan } from "./plan.ts";

/** The remark for a coalesced loop. */
export function describePlan({ unrolled, bundles, overlaps, alignment, ...plan }: Plan): string {
  const { factor, layout, knownSpan } = unrolled;
  const narrow = bundles.flatMap(({ members }) => members).length;
  const trips = factor === 1 ? "a trip" : `${factor} trips`;
  const conditions: string[] = [];
  if (knownSpan === null) conditions.push(`at least ${plan.fewestTrips} trips`);
  if (overlaps.length > 0) conditions.push("no harmful overlap");
  if (alignment.peels === 0 && alignment.doubtful.length > 0) conditions.push("aligned arrays");
  else if (alignment.doubtful.length > 1) conditions.push("arrays that are aligned alike");
  return [
    `replaced ${narrow} accesses in ${trips} by ${bundles.length} of ${layout.wordBits} bits`,
    `the cycles go from about ${plan.narrowCycles} to ${plan.cycles}`,
    ...(conditions.length > 0 ? [`checks at run time for ${conditions.join(", ")}`] : []),
  ].join("; ");
}
