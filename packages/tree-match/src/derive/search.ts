/**
 * Cattell's Search. It takes the actions that are close to a goal, transforms the goal into each, and searches in turn
 * for code that puts the action's inputs in place. Depth counts the axioms on the way to any one instruction.
 */
import { type Action, indexActions } from "./actions.ts";
import { Binder, type Binding, reaches, type Subgoal } from "./binder.ts";
import { type Assignment, showGoal } from "./goal.ts";
import { MeansEnds } from "./means-ends.ts";
import { type Fetch, inSafeOrder } from "./order.ts";
import { cheapest, instructionsIn, type Sequence, type Size, sequenceOf, showSequence, sizeOf } from "./sequence.ts";
import type { Storage } from "./storage.ts";
import { identityOf, isVariable } from "./trees.ts";

export type Trace = (line: string) => void;

/** Whether code of this size is worth finding. */
export type Bound = (size: Size) => boolean;

export const unbounded: Bound = () => true;

/** How many alternatives are kept for each goal. */
export const breadth = 3;

export class Search {
  readonly actions: ReadonlyMap<string, readonly Action[]>;
  private readonly meansEnds = new MeansEnds();
  private readonly smallest: Size;
  private readonly binder: Binder;
  private readonly solved = new Map<string, Sequence[]>();
  private indent = "";

  /** `trace` hears of each goal, of each action that is tried for it, and of what comes of them. */
  constructor(
    readonly storage: Storage,
    readonly trace?: Trace,
  ) {
    this.actions = indexActions(storage);
    this.binder = new Binder(storage);
    const forms = [...this.actions.values()].flat().map(({ form }) => form);
    const least = (measure: keyof Size): number => Math.min(...forms.map((form) => form[measure]));
    this.smallest = { cycles: least("cycles"), units: least("units") };
  }

  /** Goes one level deeper than the first success, where a cheaper sequence often lies. */
  deepening(goal: Assignment, deepest: number, isWanted: Bound): Sequence[] {
    let depth = 0;
    while (depth + 1 < deepest && this.search(goal, depth, true).length === 0) depth++;
    return this.explore(goal, depth + 1, true, isWanted);
  }

  private search(goal: Assignment, depth: number, mayMove: boolean): Sequence[] {
    const { place, value } = goal;
    const where = place.kind === "label" ? place.name : place.kind === "skip" ? place.units : identityOf(place);
    const key = `${where} ${identityOf(value)} ${depth} ${mayMove}`;
    const found = this.solved.get(key) ?? this.explore(goal, depth, mayMove, unbounded);
    this.solved.set(key, found);
    return found;
  }

  /** With `mayMove`, the whole value may be computed elsewhere and moved to its place. */
  private explore(goal: Assignment, depth: number, mayMove: boolean, isWanted: Bound): Sequence[] {
    const {
      indent,
      storage: { machine },
    } = this;
    const { place, value } = goal;
    this.trace?.(`${indent}search ${showGoal(machine, goal)}, to depth ${depth}`);
    this.indent += "  ";
    const close = [...this.meansEnds.closeTo(value)].flatMap((op) => this.actions.get(`${op} ${value.bits}`) ?? []);
    const found: Sequence[] = [];
    for (const action of close.filter((it) => reaches(it, place))) {
      for (const fit of this.meansEnds.transform(value, action.value, depth)) {
        const binding = this.binder.bind(action, fit, place);
        if (!binding || !isWanted(this.leastSize(binding))) continue;
        if (binding.isMove && (!mayMove || found.some(({ steps }) => steps.length === 1))) continue;
        this.trace?.(`${this.indent}try ${[action.form.mnemonic, ...fit.axioms].join(", by ")}`);
        found.push(...this.complete(binding, place, depth - fit.axioms.length));
      }
    }
    const best = cheapest(found, breadth);
    for (const sequence of best) this.trace?.(`${this.indent}found ${showSequence(machine, sequence)}`);
    this.indent = indent;
    return best;
  }

  /** Each subgoal takes at least one more instruction. */
  private leastSize({ instructions, subgoals }: Binding): Size {
    const [own, { cycles, units }] = [sizeOf(instructions[0]), this.smallest];
    return { cycles: own.cycles + subgoals.length * cycles, units: own.units + subgoals.length * units };
  }

  private complete(
    { instructions, ready, subgoals, isMove, axioms }: Binding,
    place: Assignment["place"],
    depth: number,
  ): Sequence[] {
    let choices: Fetch[][] = [[]];
    for (const subgoal of subgoals) {
      const fetches = this.fetches(subgoal, depth, !isMove, subgoal.place !== place);
      if (fetches.length === 0) return [];
      choices = choices.flatMap((earlier) => fetches.map((fetch) => [...earlier, fetch]));
    }
    return choices.flatMap((fetches) => {
      const steps = inSafeOrder(this.storage.machine, fetches, ready);
      // A temporary cannot be used to compute itself.
      if (!steps || steps.some(({ serves }) => serves === place)) return [];
      return sequenceOf([...steps, ...instructions], [...axioms, ...fetches.flatMap((fetch) => fetch.axioms)]);
    });
  }

  /** A subgoal that one instruction meets is searched no further. */
  private fetches(subgoal: Subgoal, depth: number, mayMove: boolean, isApart: boolean): Fetch[] {
    const direct = this.search(subgoal, 0, mayMove);
    const sequences = direct[0]?.steps.length === 1 ? direct : this.search(subgoal, depth, mayMove);
    const serves = isApart && isVariable(subgoal.place) ? subgoal.place : null;
    return sequences.map(({ steps, axioms }) => ({
      ...subgoal,
      steps: instructionsIn(steps).map((step) => (step.serves || !serves ? step : { ...step, serves })),
      axioms,
    }));
  }
}
