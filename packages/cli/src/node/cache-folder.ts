import { homedir } from "node:os";
import { join } from "node:path";

export function cacheFolder(): string {
  const { PASSLOOM_CACHE, XDG_CACHE_HOME } = process.env;
  return PASSLOOM_CACHE || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "passloom");
}

/** A cache that is missing, damaged or read-only costs time, and nothing else. */
export function attempt<Result>(work: () => Result): Result | null {
  try {
    return work();
  } catch {
    return null;
  }
}
