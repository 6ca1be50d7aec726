/** Groups a switch's cases into ranges that share a target, and dense runs of ranges into tables or masks. */
import type { Block, Value } from "@passloom/ir";

export interface Interval {
  readonly low: bigint;
  readonly high: bigint;
}

export interface Range extends Interval {
  readonly target: Block;
}

export interface Table extends Interval {
  readonly ranges: readonly Range[];
}

/** Ranges that go to so few targets that a mask for each is better than a table. */
export interface Masks extends Interval {
  readonly masks: ReadonlyMap<Block, bigint>;
}

export type Cluster = Range | Table | Masks;

export interface TablePolicy {
  /** The fewest ranges that are worth a table. */
  readonly fewest: number;
  /** The most entries that a table may have for each of its ranges. */
  readonly spread: bigint;
}

export function rangesOf({ cases, targets }: Value): Range[] {
  const ranges: Range[] = [];
  cases.forEach((constant, index) => {
    const value = BigInt(constant);
    const target = targets[index + 1];
    const last = ranges.at(-1);
    if (last?.target === target && last.high + 1n === value) ranges[ranges.length - 1] = { ...last, high: value };
    else if (target !== targets[0]) ranges.push({ low: value, high: value, target });
  });
  return ranges;
}

/**
 * Takes the longest dense run from each start. Ranges `i` to `j` are dense when
 * `high[j] - spread * j < low[i] - spread * (i - 1)`, so the least left side from each `j` on can be bisected.
 */
export function gatherTables(ranges: readonly Range[], { fewest, spread }: TablePolicy): Cluster[] {
  const least = ranges.map(({ high }, index) => high - spread * BigInt(index));
  for (let index = least.length - 2; index >= 0; index--) {
    if (least[index + 1] < least[index]) least[index] = least[index + 1];
  }
  const clusters: Cluster[] = [];
  for (let start = 0; start < ranges.length; ) {
    const { low } = ranges[start];
    const end = countBelow(least, low - spread * BigInt(start - 1));
    const isTable = end - start >= fewest;
    clusters.push(isTable ? { low, high: ranges[end - 1].high, ranges: ranges.slice(start, end) } : ranges[start]);
    start = isTable ? end : start + 1;
  }
  return clusters;
}

/** By the number of targets, the fewest ranges that are worth masks. */
const fewestForMasks = [Infinity, 3, 5];

/** Makes masks of the tables, and of the runs of other ranges, that lie within `width` values. */
export function gatherMasks(clusters: readonly Cluster[], width: number): Cluster[] {
  const gathered: Cluster[] = [];
  for (let start = 0; start < clusters.length; ) {
    const ranges: Range[] = [];
    let best: { cluster: Cluster; end: number } = { cluster: clusters[start], end: start + 1 };
    for (let end = start; end < clusters.length && clusters[end].high - clusters[start].low < width; end++) {
      const cluster = clusters[end];
      ranges.push(...("ranges" in cluster ? cluster.ranges : "target" in cluster ? [cluster] : []));
      const masks = masksOf(ranges);
      if (ranges.length >= (fewestForMasks[masks.masks.size] ?? Infinity)) best = { cluster: masks, end: end + 1 };
    }
    gathered.push(best.cluster);
    start = best.end;
  }
  return gathered;
}

function masksOf(ranges: readonly Range[]): Masks {
  const [{ low }, { high }] = [ranges[0], ranges[ranges.length - 1]];
  const masks = new Map<Block, bigint>();
  for (const range of ranges) {
    const ones = (1n << (range.high - range.low + 1n)) - 1n;
    masks.set(range.target, (masks.get(range.target) ?? 0n) | (ones << (range.low - low)));
  }
  return { low, high, masks };
}

function countBelow(ascending: readonly bigint[], bound: bigint): number {
  let low = 0;
  for (let high = ascending.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (ascending[middle] < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}
