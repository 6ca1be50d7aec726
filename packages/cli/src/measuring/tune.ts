/**
 * Searches for the pipeline under which one program runs fastest or is smallest. This is a steady-state evolution: each
 * trial changes one of the few best pipelines so far, and is kept only if the program still behaves the same.
 */
import { Random } from "@passloom/ir/testing";
import { type Plan, passStepsOf } from "@passloom/runner";
import type { RunResult } from "../toolchain/execute.ts";
import { builtInPasses } from "../toolchain/passes.ts";
import { loadPassList } from "../toolchain/pipelines.ts";
import { Judge } from "./judge.ts";
import { Mutator } from "./mutate.ts";
import { printPlan } from "./print-plan.ts";
import type { Workload } from "./workload.ts";

export interface Candidate {
  readonly plan: Plan;
  readonly result: RunResult;
  /** What leads to it from the first pipeline. */
  readonly changes: readonly string[];
}

/** One trial. The first is of the pipeline that the search starts from. */
export interface Attempt {
  readonly changes: readonly string[];
  readonly best: Candidate;
  readonly isBetter: boolean;
  /** Why the pipeline was refused, where that may be a fault in the program or in a pass. */
  readonly fault: string | null;
}

const populationSize = 4;
/** With this many draws and no new pipeline, none is left within reach. */
const mostDraws = 1000;

/** Goes on for as long as it is asked. The same seed gives the same trials. */
export async function* search(workload: Workload, start: Plan, goal: Plan["goal"]): AsyncGenerator<Attempt> {
  const random = new Random(workload.options.seed);
  const spare = passStepsOf((await loadPassList([...builtInPasses.keys()].join(), workload.host)).steps);
  const mutator = new Mutator(random, workload.space, spare);
  const first: Candidate = { plan: start, result: await workload.measure(start), changes: [] };
  const judge = new Judge(workload, first.result);
  const order = goal === "speed" ? bySpeed : bySize;
  const tried = new Set([printPlan(start)]);
  let population = [first];
  yield { changes: [], best: first, isBetter: true, fault: null };

  for (let draws = 0; draws < mostDraws; draws++) {
    const parent = population[Math.min(random.below(population.length), random.below(population.length))];
    const { plan, changes } = childOf(parent.plan, mutator, random.pick([1, 1, 2, 3]));
    if (tried.has(printPlan(plan))) continue;
    tried.add(printPlan(plan));
    draws = 0;
    const { result, fault } = await judge.verdictOn(plan);
    const [best] = population;
    // One that only equals a member would crowd out the different ones.
    if (result && population.every((member) => order(member.result, result) !== 0)) {
      const child = { plan, result, changes: [...parent.changes, ...changes] };
      population = [...population, child].sort((a, b) => order(a.result, b.result)).slice(0, populationSize);
    }
    yield { changes, best: population[0], isBetter: population[0] !== best, fault };
  }
}

function childOf(parent: Plan, mutator: Mutator, count: number): { plan: Plan; changes: string[] } {
  let plan = parent;
  const changes: string[] = [];
  for (let draws = 0; changes.length < count && draws < mostDraws; draws++) {
    const mutant = mutator.mutate(plan);
    if (!mutant) continue;
    plan = mutant.plan;
    changes.push(mutant.change);
  }
  return { plan, changes };
}

function bySpeed(a: RunResult, b: RunResult): number {
  return a.cycles - b.cycles || a.size - b.size;
}

function bySize(a: RunResult, b: RunResult): number {
  return a.size - b.size || a.cycles - b.cycles;
}
