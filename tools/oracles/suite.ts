/** What every oracle suite is given, and what it gives back. */

export interface SuiteOptions {
  /** Whether to run a seeded sample, which should take about half a minute. */
  readonly sample: boolean;
  readonly targets: readonly string[];
  /** Optimisation levels such as `O2`, or null for the suite's own choice. */
  readonly levels: readonly string[] | null;
  /** Keeps the cases whose names contain this. */
  readonly only: string | null;
  /** The first and last seed, for suites that generate their cases. */
  readonly seeds: readonly [number, number] | null;
  /** More flags for passloom, such as `--verify-each`. */
  readonly flags: readonly string[];
  /** An empty folder for the suite's files. */
  readonly scratch: string;
}

export interface Tally {
  readonly passed: number;
  readonly failed: number;
}

/** A suite prints each failure itself, and throws if a tool or data is missing. */
export interface Suite {
  readonly name: string;
  readonly summary: string;
  run(options: SuiteOptions): Promise<Tally>;
}

export interface Case {
  readonly name: string;
  /** Gives what went wrong, or null. */
  check(): Promise<string | null>;
}

/** Checks the cases that were asked for, and prints those that fail. */
export async function checkCases(cases: readonly Case[], { only }: SuiteOptions): Promise<Tally> {
  const chosen = cases.filter(({ name }) => name.includes(only ?? ""));
  const faults = await inParallel(chosen, async ({ name, check }) => {
    const fault = await check().catch((error: Error) => error.message);
    if (fault !== null) console.log(`FAILED ${name}: ${fault}`);
    return fault;
  });
  const passed = faults.filter((fault) => fault === null).length;
  return { passed, failed: chosen.length - passed };
}

export function sumOf(tallies: readonly Tally[]): Tally {
  const add = (a: Tally, b: Tally): Tally => ({ passed: a.passed + b.passed, failed: a.failed + b.failed });
  return tallies.reduce(add, { passed: 0, failed: 0 });
}

/** How many cases run at once. */
export const jobs = Number(process.env.PASSLOOM_JOBS) || 2;

export async function inParallel<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const queue = items.entries();
  const drain = async (): Promise<void> => {
    for (const [index, item] of queue) results[index] = await work(item);
  };
  await Promise.all(Array.from({ length: jobs }, drain));
  return results;
}

/** Items spread evenly over the list, from a start that `seed` picks. */
export function sampleOf<Item>(items: readonly Item[], count: number, seed: string): Item[] {
  const stride = Math.max(1, Math.floor(items.length / count));
  const start = [...seed].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 65521, 0) % stride;
  return items.filter((_, index) => index % stride === start).slice(0, count);
}
