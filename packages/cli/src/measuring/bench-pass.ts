/** Measures one pass alone: its time, memory and growth, and what it saves in the finished program. */
import { fail, InputError } from "@passloom/ir";
import { type PassStep, type Plan, passStepsOf } from "@passloom/runner";
import { showDiagnostics } from "../toolchain/encoding.ts";
import type { RunResult } from "../toolchain/execute.ts";
import { type Placement, place, type Request } from "./placement.ts";
import { type Timing, timeOf } from "./timing.ts";
import { Trial } from "./trial.ts";
import { type Costs, costsOf, differenceOf, type Workload } from "./workload.ts";

export interface PassReport {
  readonly pass: string;
  readonly target: string;
  readonly pipeline: string;
  /** The last of the passes that prepared its input. */
  readonly after: string | null;
  /** Of its input, as text. */
  readonly lines: number;
  readonly time: Timing;
  readonly allocatedBytes: number;
  /** How many times longer the sample program's text and the pass's fastest run become at ten times the scale. */
  readonly growth: { readonly lines: number; readonly time: number };
  /** Null where the files make no whole program. */
  readonly program: Costs | null;
  /** Null too where later passes need this one, and there are no other options to compare with. */
  readonly saves: (Costs & { readonly against: "no pass" | "usual options" }) | null;
}

const scale = 10;

/** Gives the bytes that a piece of work allocates. */
export type MemoryMeter = (work: () => void) => number;

export async function benchPass(
  workload: Workload,
  step: PassStep,
  request: Request,
  allocatedBy: MemoryMeter,
): Promise<PassReport> {
  const base = await workload.plan();
  const placement = place(step, base, workload.space, request);
  const own = await Trial.prepare(workload, placement);
  // This goes first, and so leaves the pass warm.
  const growth = await growthOf(workload, placement);
  const [time] = await timeOf([own], workload.options.milliseconds);
  const allocations = [1, 2, 3].map(() => {
    own.reset();
    return allocatedBy(() => own.run());
  });
  return {
    pass: step.pass.name,
    target: workload.target.label,
    pipeline: base.name,
    after: passStepsOf(placement.preparation).at(-1)?.pass.name ?? null,
    lines: own.lines,
    time,
    allocatedBytes: allocations.sort((a, b) => a - b)[1],
    growth,
    ...(await savingsOf(workload, placement)),
  };
}

/** The large program is timed against ten copies of the small, by turns, so that whatever disturbs one disturbs both. */
async function growthOf(workload: Workload, placement: Placement): Promise<PassReport["growth"]> {
  const small = await Trial.prepare(workload.sample(1), placement);
  const large = await Trial.prepare(workload.sample(scale), placement);
  const turns = [small.times(scale), large];
  const [a, b, c, d] = (await timeOf([...turns, ...turns], workload.options.milliseconds / 4)).map((it) => it.fastest);
  return { lines: large.lines / small.lines, time: (scale * Math.min(b, d)) / Math.min(a, c) };
}

async function savingsOf(workload: Workload, placement: Placement): Promise<Pick<PassReport, "program" | "saves">> {
  const { including, baseline, step, isNeeded } = placement;
  const before = await measureIfWhole(workload, baseline ?? including);
  if (!before || !baseline) return { program: before && costsOf(before), saves: null };
  const after = await workload.run(await workload.compile(including), Math.max(1e7, 100 * before.instructions));
  const change = differenceOf(before, after);
  if (change) fail(`'${step.pass.name}' changes the program's behaviour: ${change}`, null, "--check-each tells more");
  const saves = {
    against: isNeeded ? "usual options" : "no pass",
    cycles: before.cycles - after.cycles,
    instructions: before.instructions - after.instructions,
    size: before.size - after.size,
  } as const;
  return { program: costsOf(after), saves };
}

/** A pass can be timed on files that do not link or run. */
async function measureIfWhole(workload: Workload, plan: Plan): Promise<RunResult | null> {
  try {
    return await workload.measure(plan);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { message } = error.diagnostics.find(({ severity }) => severity === "error") ?? error;
    workload.host.log(
      showDiagnostics([{ severity: "warning", message: `no savings are measured: ${message}`, position: null }]),
    );
    return null;
  }
}
