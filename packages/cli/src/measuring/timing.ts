import { Bench } from "tinybench";

export interface Task {
  /** Comes before each run, and is not timed. */
  reset?(): void;
  run(): unknown;
  readonly isAsync?: boolean;
}

export interface Timing {
  /** The median. */
  readonly milliseconds: number;
  /** Half of the runs lie within this of the median. */
  readonly deviation: number;
  /** What other work on the computer disturbs least. */
  readonly fastest: number;
  readonly runs: number;
}

const leastRuns = 3;

/**
 * Times each task for about `milliseconds`, after as long a warm-up. tinybench's own limit would not count `reset`,
 * which can take a hundred times as long as a quick pass, so the warm-up tells how many runs there is time for.
 */
export async function timeOf(tasks: readonly Task[], milliseconds: number): Promise<Timing[]> {
  const timings: Timing[] = [];
  for (const task of tasks) {
    const iterations = Math.max(leastRuns, await warmUp(task, milliseconds));
    const bench = new Bench({ time: 0, iterations, warmup: false, throws: true });
    const [{ result }] = await bench
      .add("task", () => task.run(), { beforeEach: () => task.reset?.(), async: task.isAsync ?? false })
      .run();
    if (result.state !== "completed") throw new Error(`the benchmark is ${result.state}`);
    timings.push({
      milliseconds: result.latency.p50,
      deviation: result.latency.mad,
      fastest: result.latency.min,
      runs: iterations,
    });
  }
  return timings;
}

async function warmUp(task: Task, milliseconds: number): Promise<number> {
  const end = performance.now() + milliseconds;
  let runs = 0;
  do {
    task.reset?.();
    await task.run();
    runs++;
  } while (performance.now() < end);
  return runs;
}
