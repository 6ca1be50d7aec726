/** Groups a switch's cases into ranges that share a target, and dense runs of ranges into tables. */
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

export type Cluster = Range | Table;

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

function countBelow(ascending: readonly bigint[], bound: bigint): number {
  let low = 0;
  for (let high = ascending.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (ascending[middle] < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}
