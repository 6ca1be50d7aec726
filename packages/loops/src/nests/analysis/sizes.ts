/**
 * The IR's arithmetic wraps, and a polynomial's does not. This collects the ranges within which the two agree, and
 * finds how large a nest's parameters may be for all of them to hold.
 */
import type { Type } from "@passloom/ir";
import type { System } from "../algebra/inequalities.ts";
import type { Polynomial, Range } from "../algebra/polynomial.ts";

/** The range that a polynomial must keep to; or the bounds that an index has, for the entries that follow. */
export type Entry =
  { readonly value: Polynomial; readonly within: Range } | { readonly index: string; readonly bounds: System };

/** A nest is not worth transforming for smaller parameters alone. */
const leastLimit = 16;

export function signedRange({ bits }: Type): Range {
  return [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1];
}

/** The greatest power of two such that nothing wraps while each parameter is below it, and not negative. */
export function largestLimit(entries: readonly Entry[], known: ReadonlyMap<string, Range>, type: Type): number | null {
  for (let limit = 2 ** (type.bits - 2); limit >= leastLimit; limit /= 2) {
    if (holdBelow(entries, known, limit)) return limit;
  }
  return null;
}

export function holdBelow(entries: readonly Entry[], known: ReadonlyMap<string, Range>, limit: number): boolean {
  const ranges = new Map<string, Range>();
  for (const [name, [low, high]] of known) ranges.set(name, between(Math.max(low, 0), Math.min(high, limit - 1)));
  const rangeFor = (name: string): Range => ranges.get(name) as Range;
  for (const entry of entries) {
    if ("index" in entry) ranges.set(entry.index, rangeWithin(entry.bounds, entry.index, rangeFor));
    else {
      const [low, high] = entry.value.range(rangeFor);
      if (!(low >= entry.within[0] && high <= entry.within[1])) return false;
    }
  }
  return true;
}

/** The range that its bounds leave an index. */
export function rangeWithin(bounds: System, index: string, rangeFor: (name: string) => Range): Range {
  let [low, high] = [-Infinity, Infinity];
  for (const bound of bounds) {
    const { quotient, rest } = bound.divide(index);
    const slack = Math.floor(rest.range(rangeFor)[1] / Math.abs(quotient.constant));
    if (quotient.constant > 0) low = Math.max(low, -slack);
    else high = Math.min(high, slack);
  }
  return between(low, high);
}

/** Where a range is empty nothing runs, so any range will do. */
function between(low: number, high: number): Range {
  return [low, Math.max(low, high)];
}
