/** Hands functions to worker threads while they have room. Nobody waits: the main thread does what they have not done. */
import type { GlobalSymbol, Remark } from "@passloom/ir";
import type { Machine, MachineFunction } from "@passloom/machine";
import type { Thread } from "../host.ts";
import type { Answer, Briefing, Task } from "./helper.ts";
import { Catalogue } from "./parcel.ts";
import { unwrap } from "./unwrap.ts";
import { wrap } from "./wrap.ts";

/** A thread gets no more while it has this many instructions to do, which bounds the memory that parcels take. */
const fullLoad = 4000;

interface Loan {
  readonly fn: MachineFunction;
  readonly thread: Thread;
  readonly size: number;
}

export class Crew {
  /** By function, for those that have come back. */
  readonly remarks = new Map<GlobalSymbol, Remark[]>();
  private readonly catalogue: Catalogue;
  private readonly loans: (Loan | null)[] = [];
  private readonly loads = new Map<Thread, number>();

  constructor(machine: Machine, threads: readonly Thread[], briefing: Briefing) {
    this.catalogue = new Catalogue(machine);
    for (const thread of threads) {
      thread.send(briefing);
      this.loads.set(thread, 0);
    }
  }

  /** Returns whether a thread took it. */
  offer(fn: MachineFunction): boolean {
    this.collect();
    const [thread, load] = [...this.loads].reduce((least, it) => (it[1] < least[1] ? it : least));
    if (load >= fullLoad) return false;
    try {
      thread.send({ index: this.loans.length, symbol: fn.symbol, parcel: wrap(this.catalogue, fn, []) } satisfies Task);
    } catch {
      // A user's pass may leave things in the code that cannot be copied.
      return false;
    }
    this.loans.push({ fn, thread, size: sizeOf(fn) });
    this.loads.set(thread, load + sizeOf(fn));
    return true;
  }

  /** Takes back the function that was lent last, of those that are still out. */
  recall(): MachineFunction | null {
    this.collect();
    while (this.loans.at(-1) === null) this.loans.pop();
    return this.loans.pop()?.fn ?? null;
  }

  private collect(): void {
    for (const thread of this.loads.keys()) {
      for (let answer = thread.receive(); answer; answer = thread.receive()) this.accept(answer as Answer);
    }
  }

  private accept({ index, parcel }: Answer): void {
    const loan = this.loans[index];
    if (!loan) return;
    this.loads.set(loan.thread, (this.loads.get(loan.thread) ?? 0) - loan.size);
    if (!parcel) return;
    this.remarks.set(loan.fn.symbol, unwrap(this.catalogue, parcel, loan.fn));
    this.loans[index] = null;
  }
}

export function sizeOf({
  blocks,
}: {
  readonly blocks: readonly { readonly instructions: readonly unknown[] }[];
}): number {
  return blocks.reduce((sum, { instructions }) => sum + instructions.length, 0);
}
