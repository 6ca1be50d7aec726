/** Chooses what goes on one page. Every choice is tried out in full, so the page that results is sure to fit. */
import { fail } from "@passloom/ir";
import { octal, pageSize } from "../format.ts";
import { type Step, successorsOf } from "../link/program.ts";
import type { Constraints } from "./constraints.ts";
import { pack } from "./pack.ts";
import { PagePlan } from "./page.ts";
import { cutCosts, sizeOf, type Unit } from "./units.ts";

export interface Policy {
  /** Whether any routine may be cut to fill a page, and fewer words are preferred to fewer cycles. */
  readonly savesSpace: boolean;
  /** In choosing a cut: what a severed loop and a word left empty count for, where a severed branch counts for 1. */
  readonly loop: number;
  readonly emptyWord: number;
}

export class PageFiller {
  plan: PagePlan;
  private steps: readonly Step[];

  constructor(
    private readonly page: number,
    private readonly constraints: Constraints,
    private readonly policy: Policy,
  ) {
    this.steps = constraints.clusters.flatMap((cluster) => (cluster.page === page ? cluster.steps : []));
    this.plan =
      this.attempt([]) ??
      fail(
        `page ${octal(page)} is too full: ${this.steps.length} instructions must be on it`,
        this.steps.at(-1)?.position,
      );
  }

  /** Takes from `units` what it places. */
  fill(units: Unit[]): void {
    if (units.length > 0 && !this.take(units[0])) this.takePart(units[0]);
    const candidates = new Set(units.filter((unit) => unit.length > 0));
    for (let unit = this.closest(candidates); unit; unit = this.closest(candidates)) {
      candidates.delete(unit);
      this.take(unit);
    }
    const rest = units.filter((unit) => unit.length > 0);
    if (this.policy.savesSpace && rest.length > 0) this.takePart(rest[0]);
    units.splice(0, units.length, ...rest.filter((unit) => unit.length > 0));
  }

  /** Of the units that may fit, the one with the most branches to and from the page for its size. */
  private closest(candidates: Set<Unit>): Unit | undefined {
    let [best, bestScore]: [Unit | undefined, number] = [undefined, -1];
    const neighbours = new Uint16Array(this.constraints.isAutomatic.length);
    for (const step of this.steps) {
      for (const { id } of successorsOf(step)) neighbours[id]++;
      for (const { id } of step.predecessors) neighbours[id]++;
    }
    for (const unit of candidates) {
      let [size, links] = [0, 0];
      for (const cluster of unit) for (const { id } of cluster) [size, links] = [size + 1, links + neighbours[id]];
      if (this.steps.length + size > pageSize) candidates.delete(unit);
      else if (links / size > bestScore) [best, bestScore] = [unit, links / size];
    }
    return best;
  }

  /** Moves the first `count` clusters of the unit to the page, if they fit. */
  private take(unit: Unit, count: number = unit.length): boolean {
    const plan = this.attempt(unit.slice(0, count));
    if (!plan) return false;
    this.plan = plan;
    this.steps = this.steps.concat(...unit.splice(0, count));
    return true;
  }

  private takePart(unit: Unit): void {
    let [most, tooMany] = [0, Math.min(unit.length, pageSize) + 1];
    while (most + 1 < tooMany) {
      const count = (most + tooMany) >> 1;
      if (this.attempt(unit.slice(0, count))) most = count;
      else tooMany = count;
    }
    const { loop, emptyWord } = this.policy;
    const severed = cutCosts(unit, loop);
    const cost = (count: number): number => severed[count] + emptyWord * sizeOf(unit.slice(count, most));
    const cuts = Array.from({ length: (most >> 1) + 1 }, (_, fewer) => ({
      count: most - fewer,
      cost: cost(most - fewer),
    }));
    cuts.sort((a, b) => a.cost - b.cost).some(({ count }) => this.take(unit, count));
  }

  private attempt(more: Unit): PagePlan | null {
    if (this.steps.length + sizeOf(more) > pageSize) return null;
    const plan = new PagePlan(this.steps.concat(...more), this.constraints, this.policy.savesSpace);
    return pack(plan, this.page) ? plan : null;
  }
}
