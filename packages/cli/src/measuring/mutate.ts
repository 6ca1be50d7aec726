/** Small random changes to a pipeline, after which every contract still holds. */
import { sourceState } from "@passloom/ir";
import type { Random } from "@passloom/ir/testing";
import { type PassStep, type Plan, passStepsOf, type Step, stateAfter } from "@passloom/runner";
import type { StateSpace } from "@passloom/runner/check";

export interface Mutant {
  readonly plan: Plan;
  /** In words, such as "add licm after gvn". */
  readonly change: string;
}

/** The steps that replace a list. Null where the edit does not apply. */
type Edit = { readonly steps: readonly Step[]; readonly change: string } | null;

export class Mutator {
  /** `spare` has a step, with the default options, for each pass that may be added. */
  constructor(
    private readonly random: Random,
    private readonly space: StateSpace,
    private readonly spare: readonly PassStep[],
  ) {}

  /** Gives null if the change that it chose breaks a contract. */
  mutate(plan: Plan): Mutant | null {
    if (this.random.below(40) === 0) {
      const goal = plan.goal === "speed" ? "size" : "speed";
      return { plan: { ...plan, goal }, change: `set the goal to ${goal}` };
    }
    const edit = this.edit(plan.steps, []);
    if (!edit || !this.space.finishes(edit.steps, sourceState)) return null;
    return { plan: { ...plan, steps: edit.steps }, change: edit.change };
  }

  private edit(steps: readonly Step[], earlier: readonly Step[]): Edit {
    const index = this.random.below(steps.length);
    const step = steps[index];
    if ("steps" in step && step.steps.length > 1 && this.random.below(2) === 0) {
      const inner = this.edit(step.steps, [...earlier, ...steps.slice(0, index)]);
      return inner && { ...inner, steps: steps.with(index, { ...step, steps: inner.steps }) };
    }
    const kind = this.random.below(11);
    if (kind < 4) return this.add(steps, index + 1, earlier);
    if (kind < 6) return { steps: steps.toSpliced(index, 1), change: `remove ${nameOf([step])}` };
    if (kind < 8) return this.move(steps, index);
    return kind < 9 ? this.copy(steps, index) : this.adjust(steps);
  }

  /** Passes that the pipeline lacks are the likelier to help, and get two draws in three. */
  private add(steps: readonly Step[], index: number, earlier: readonly Step[]): Edit {
    const possible = this.space.passesIn(stateAfter([...earlier, ...steps.slice(0, index)], sourceState));
    const choices = this.spare.filter(({ pass }) => possible.includes(pass));
    if (choices.length === 0) return null;
    const used = passStepsOf([...earlier, ...steps]).map(({ pass }) => pass);
    const lacking = choices.filter(({ pass }) => !used.includes(pass));
    const step = this.random.pick(lacking.length > 0 && this.random.below(3) > 0 ? lacking : choices);
    return {
      steps: steps.toSpliced(index, 0, step),
      change: `add ${step.pass.name} after ${nameOf([steps[index - 1]])}`,
    };
  }

  private move(steps: readonly Step[], from: number): Edit {
    const rest = steps.toSpliced(from, 1);
    const to = from + this.random.below(17) - 8;
    if (to < 1 || to > rest.length) return null;
    return {
      steps: rest.toSpliced(to, 0, steps[from]),
      change: `move ${nameOf([steps[from]])} after ${nameOf([rest[to - 1]])}`,
    };
  }

  /** A pass often pays only with those that clean up after it, so a run of steps is copied whole. */
  private copy(steps: readonly Step[], from: number): Edit {
    const run = steps.slice(from, from + 2 + this.random.below(3));
    const to = 1 + this.random.below(steps.length);
    return { steps: steps.toSpliced(to, 0, ...run), change: `add ${nameOf(run)} after ${nameOf([steps[to - 1]])}` };
  }

  /** Sets an option, or the rounds of a `repeat`. */
  private adjust(steps: readonly Step[]): Edit {
    const adjustable = steps.filter(
      (it) => "steps" in it || (!it.pass.prepare && this.space.optionChoices(it.pass).length > 0),
    );
    if (adjustable.length === 0) return null;
    const step = this.random.pick(adjustable);
    const replaced = (by: Step): Step[] => steps.with(steps.indexOf(step), by);
    if ("steps" in step) {
      const max = 1 + this.random.below(4);
      return { steps: replaced({ ...step, max }), change: `repeat ${nameOf(step.steps)} up to ${max} times` };
    }
    const [name, values] = this.random.pick(this.space.optionChoices(step.pass));
    const value = this.random.pick(values);
    const options = { ...(step.options as object), [name]: value };
    return { steps: replaced({ ...step, options }), change: `set ${name} of ${step.pass.name} to ${value}` };
  }
}

function nameOf(steps: readonly Step[]): string {
  return steps.map((step) => ("pass" in step ? step.pass.name : "the repeat")).join(", ");
}
