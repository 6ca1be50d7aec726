/** Finds what no choice of pages may break: which instructions share a page, and which lie side by side. */
import { fail } from "@passloom/ir";
import { octal, pageSize } from "../format.ts";
import { type Step, setsLink, successorsOf } from "../link/program.ts";
import { leavesState, loadedPage, needsResult } from "./timing.ts";

/** Instructions that must share a page. */
export interface Cluster {
  readonly steps: Step[];
  readonly page: number | null;
}

export interface Constraints {
  readonly clusters: readonly Cluster[];
  /** By id: whether the placer may add words around the step. */
  readonly isAutomatic: readonly boolean[];
  /** By id: the even and odd steps of the pair that hand-placed code has put the step in. */
  readonly pairs: readonly (readonly [Step, Step] | undefined)[];
}

export function constraintsOf(steps: readonly Step[]): Constraints {
  const isAutomatic = steps.map(
    (step) => step.instruction.isAutomatic && pagesGivenTo(step).every((page) => page === null),
  );
  const pages = new Pages(steps);
  const pairs: (readonly [Step, Step] | undefined)[] = new Array(steps.length);
  for (const step of steps) {
    if (step.instruction.isAutomatic && loadedPage(step) !== null)
      fail("under AUTOPAGE the placer chooses the pages, so LOADPAGE is not allowed", step.position);
    if (isAutomatic[step.id]) {
      for (const next of successorsOf(step)) {
        const isFixedTable = step.instruction.jump === "dispatch" && next === step.next;
        if (isFixedTable || leavesState(step) || needsResult(next)) pages.join(step, next);
      }
      continue;
    }
    const targets = branchTargets(step);
    for (const page of pagesGivenTo(step)) {
      for (const target of targets) page === null ? pages.join(step, target) : pages.pin(target, page, step);
    }
    if (setsLink(step)) pages.join(step, step.slots[0]);
    if (step.slots.length > 0) pair(pairs, step);
  }
  return { clusters: pages.clusters(), isAutomatic, pairs };
}

/** The successors that JA names. A return point is not one. */
function branchTargets(step: Step): readonly Step[] {
  return step.next ? [step.next] : setsLink(step) ? [] : step.slots;
}

/** For each way into the step, the page that a LOADPAGE has just given to its branch, or null. */
function pagesGivenTo(step: Step): (number | null)[] {
  const pages = step.predecessors.map((before) => (branchTargets(before).includes(step) ? loadedPage(before) : null));
  return pages.length === 0 || step.isAddressed ? [...pages, null] : pages;
}

function pair(pairs: (readonly [Step, Step] | undefined)[], owner: Step): void {
  const [even, odd] = setsLink(owner) ? [owner, owner.slots[0]] : owner.slots;
  const hint = "give one of them a NOP of its own to go to, or let AUTOPAGE do so";
  if (owner.instruction.jump === "dispatch")
    fail("a DISP that follows LOADPAGE needs a table placed with AT", owner.position);
  if (even === odd)
    fail("both targets of this branch are one instruction, which cannot be even and odd", owner.position, hint);
  for (const member of [even, odd]) {
    const old = pairs[member.id];
    if (old && (old[0] !== even || old[1] !== odd)) {
      const wanted = `this needs ${where(even)} at an even address with ${where(odd)} just after it`;
      fail(
        `impossible placement: ${wanted}, but ${where(old[0])} and ${where(old[1])} must be such a pair`,
        owner.position,
        hint,
      );
    }
    pairs[member.id] = [even, odd];
  }
}

function where({ position, instruction }: Step): string {
  return `${instruction.jump === "call" ? "the CALL on " : ""}line ${position.line}`;
}

/** A union-find of steps, each set with the page that it is bound to, if any. */
class Pages {
  private readonly parent: number[];
  private readonly page: (number | null)[];

  constructor(private readonly steps: readonly Step[]) {
    this.parent = steps.map(({ id }) => id);
    this.page = steps.map(({ instruction }) => instruction.page);
  }

  join(from: Step, to: Step): void {
    const [a, b] = [this.root(from.id), this.root(to.id)];
    const [here, there] = [this.page[a], this.page[b]];
    if (here !== null && there !== null && here !== there)
      fail(
        `this leads from page ${octal(here)} to ${where(to)} on page ${octal(there)}, with no LOADPAGE just before it`,
        from.position,
      );
    this.parent[b] = a;
    this.page[a] = here ?? there;
  }

  pin(target: Step, page: number, branch: Step): void {
    const root = this.root(target.id);
    const old = this.page[root] ?? page;
    if (old !== page)
      fail(
        `LOADPAGE sends this branch to page ${octal(page)}, but ${where(target)} is on page ${octal(old)}`,
        branch.position,
      );
    this.page[root] = page;
  }

  clusters(): Cluster[] {
    const byRoot = new Map<number, Cluster>();
    for (const step of this.steps) {
      const root = this.root(step.id);
      const cluster = byRoot.get(root) ?? { steps: [], page: this.page[root] };
      byRoot.set(root, cluster);
      if (cluster.steps.push(step) > pageSize) {
        const hint = "branch to another page after a LOADPAGE, or let AUTOPAGE do so";
        fail(`this is one of more than ${pageSize} instructions that must share a page`, step.position, hint);
      }
    }
    return [...byRoot.values()];
  }

  private root(id: number): number {
    let root = id;
    while (this.parent[root] !== root) {
      this.parent[root] = this.parent[this.parent[root]];
      root = this.parent[root];
    }
    return root;
  }
}
