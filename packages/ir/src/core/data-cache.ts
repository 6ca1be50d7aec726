/** A machine's data cache, for the simulator and for the passes that reorder loops. */
export interface DataCache {
  /** In address units, as is `line`. */
  readonly size: number;
  readonly line: number;
  /** The lines in each set: 1 for a direct-mapped cache. */
  readonly ways: number;
  /** What each miss adds to an instruction's cycles. */
  readonly missCycles: number;
}

const mostLines = 2 ** 20;
const mostWays = 1024;
const longestMiss = 1_000_000;

/** Why no cache can have this shape, or null if one can. */
export function faultInCache({ size, line, ways, missCycles }: DataCache): string | null {
  if (![size, line, ways].every((count) => Number.isSafeInteger(count) && count > 0)) {
    return "a cache needs a positive, whole size, line and number of ways";
  }
  if (!Number.isInteger(missCycles) || missCycles < 0 || missCycles > longestMiss) {
    return `a miss must take from 0 to ${longestMiss} cycles`;
  }
  if (!Number.isInteger(Math.log2(line))) return "a cache's line must be a power of two";
  if (size % (line * ways) !== 0) return "a cache's size must be a multiple of its line times its ways";
  return size / line > mostLines || ways > mostWays ? `a cache may have ${mostLines} lines and ${mostWays} ways` : null;
}
