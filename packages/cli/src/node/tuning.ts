/**
 * Node 20's optimiser is set for small hot loops. A compiler has thousands of warm functions, and optimising them as
 * eagerly takes more processor time than the compile itself. Later versions have a middle tier, and other flags.
 */
import { setFlagsFromString } from "node:v8";

/** V8 dies if `--max-inlined-bytecode-size` falls while it is optimising something. These may change at any time. */
const settings = [
  ["--interrupt-budget=250000", "--interrupt-budget=67584"],
  ["--max-inlined-bytecode-size-cumulative=120", "--max-inlined-bytecode-size-cumulative=920"],
  ["--no-turbo-loop-peeling", "--turbo-loop-peeling"],
].filter(() => process.versions.v8.startsWith("11.3."));

export const compilingFlags: readonly string[] = settings.map(([tuned]) => tuned);

let isTuned = false;

/** Returns how it was before. The flags are the whole process's. */
export function setTuning(wanted: boolean): boolean {
  const before = isTuned;
  for (const [tuned, usual] of settings) setFlagsFromString(wanted ? tuned : usual);
  isTuned = wanted;
  return before;
}

/** The simulator, which may run next, is better off with the defaults. */
export async function tunedForCompiling<Result>(work: () => Promise<Result>): Promise<Result> {
  setTuning(true);
  try {
    return await work();
  } finally {
    setTuning(false);
  }
}
