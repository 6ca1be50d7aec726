/** Estimates a nest's misses in the data cache. A loop finds again what its last trip used, if that trip fits. */
import type { DataCache } from "@passloom/ir";
import { gcd } from "../algebra/polynomial.ts";
import { type Stream, type Sweep, tripsOf } from "./sweeps.ts";

export function estimateMisses(cache: DataCache, sweeps: readonly Sweep[], streams: readonly Stream[]): number {
  // The fewer the ways, the sooner lines collide.
  const capacity = (cache.size / cache.line) * (1 - 0.5 / cache.ways);
  const regular = streams.filter(({ strideIn }) => strideIn);
  const total = (level: number, measure: keyof Footprint): number =>
    regular.reduce((sum, stream) => sum + footprint(cache, stream, sweeps.slice(level))[measure], 0);
  let level = sweeps.length;
  while (level > 0 && total(level, "room") <= capacity) level--;
  const scattered = streams.filter(({ strideIn }) => !strideIn);
  const tables = scattered.reduce((sum, { objectSize }) => sum + objectSize, 0);
  const lookUps = scattered.reduce((sum, { inner }) => sum + tripsOf(inner), 0) * tripsOf(sweeps);
  const missRate = tables > cache.size ? 1 - cache.size / tables : 0;
  return total(level, "lines") * tripsOf(sweeps.slice(0, level)) + lookUps * missRate;
}

interface Footprint {
  readonly lines: number;
  /** More than its lines where a stride keeps it to a few of the cache's sets. */
  readonly room: number;
}

/** What the stream touches in a whole run of these loops: some number of runs of neighbouring addresses. */
function footprint({ size, line, ways }: DataCache, stream: Stream, sweeps: readonly Sweep[]): Footprint {
  const dimensions = [...sweeps, ...stream.inner]
    .map((sweep) => ({ stride: stream.strideIn?.(sweep) ?? 0, trips: sweep.trips }))
    .sort((one, other) => one.stride - other.stride);
  let [runs, length, spacing] = [1, stream.members[0].location.size, 0];
  for (const { stride, trips } of dimensions) {
    if (stride <= Math.max(length, line)) length += stride * (trips - 1);
    else if (trips > 1) [runs, spacing] = [runs * trips, spacing || gcd(Math.round(stride), size / ways)];
  }
  const linesInRun = Math.ceil(length / line);
  return { lines: runs * linesInRun, room: runs * Math.max(linesInRun, spacing / line) };
}
