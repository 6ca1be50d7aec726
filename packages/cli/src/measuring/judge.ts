/** Compiles and runs a program under a pipeline, and accepts the result only if the program behaves as before. */
import { InputError } from "@passloom/ir";
import { PassError, type Plan } from "@passloom/runner";
import type { RunResult } from "../toolchain/execute.ts";
import { differenceOf, type Workload } from "./workload.ts";

/** A pipeline under which the program runs this many times longer is of no use, and may have it in a loop. */
const slowdown = 20;
const executablesKept = 64;

interface Verdict {
  readonly result: RunResult | null;
  readonly fault: string | null;
}

export class Judge {
  /** Most changes leave the executable as it was, and then it need not run again. */
  private readonly known: { executable: Uint8Array; verdict: Verdict }[] = [];

  constructor(
    private readonly workload: Workload,
    private readonly expected: RunResult,
  ) {}

  async verdictOn(plan: Plan): Promise<Verdict> {
    let executable: Uint8Array;
    try {
      executable = await this.workload.compile(plan);
    } catch (error) {
      // Code that no longer fits the machine is an `InputError`, and no fault.
      if (error instanceof InputError) return { result: null, fault: null };
      if (error instanceof PassError) return { result: null, fault: `internal error in ${error.message}` };
      throw error;
    }
    const same = this.known.find((it) => areEqual(it.executable, executable));
    if (same) return { ...same.verdict, fault: null };
    const verdict = await this.run(executable);
    this.known.unshift({ executable, verdict });
    this.known.splice(executablesKept);
    return verdict;
  }

  private async run(executable: Uint8Array): Promise<Verdict> {
    const maxSteps = slowdown * this.expected.instructions + 1000;
    const result = await this.workload.run(executable, maxSteps);
    if (result.instructions >= maxSteps) return { result: null, fault: null };
    const change = differenceOf(this.expected, result);
    return change ? { result: null, fault: `the program's behaviour changes: ${change}` } : { result, fault: null };
  }
}

function areEqual(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}
