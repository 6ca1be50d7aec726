/**
 * Node 20's optimiser is set for small hot loops. A compiler has thousands of warm functions, and optimising them as
 * eagerly takes more processor time than the compile itself. Later versions have a middle tier, and other flags.
 */
import { setFlagsFromString } from "node:v8";

const settings = [
  ["--interrupt-budget=250000", "--interrupt-budget=67584"],
  ["--max-inlined-bytecode-size=60", "--max-inlined-bytecode-size=460"],
  ["--max-inlined-bytecode-size-cumulative=120", "--max-inlined-bytecode-size-cumulative=920"],
  ["--no-turbo-loop-peeling", "--turbo-loop-peeling"],
].filter(() => process.versions.v8.startsWith("11.3."));

export const compilingFlags: readonly string[] = settings.map(([tuned]) => tuned);

/** The simulator, which may run next, is better off with the defaults. */
export async function tunedForCompiling<Result>(work: () => Promise<Result>): Promise<Result> {
  for (const [tuned] of settings) setFlagsFromString(tuned);
  try {
    return await work();
  } finally {
    for (const [, usual] of settings) setFlagsFromString(usual);
  }
}
