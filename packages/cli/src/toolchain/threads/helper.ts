/** What a worker thread does: it runs a plan on each function that it is sent, and sends the function back. */

import { Diagnostics, type GlobalSymbol, type Globals, type Remark, type State } from "@passloom/ir";
import { type Machine, MachineFunction, MachineModule } from "@passloom/machine";
import { type Plan, restorePlan, runnerFor } from "@passloom/runner";
import { type PackedMachine, unpackMachine } from "../choose-target.ts";
import { builtInPasses } from "../passes.ts";
import { Catalogue, type Parcel } from "./parcel.ts";
import { unwrap } from "./unwrap.ts";
import { wrap } from "./wrap.ts";

/** The first message, which holds for all the functions. */
export interface Briefing {
  readonly machine: PackedMachine;
  readonly dataCache: Machine["dataCache"];
  readonly plan: Plan<string>;
  readonly state: State;
  readonly wantsRemarks: boolean;
}

export interface Task {
  readonly index: number;
  readonly symbol: GlobalSymbol;
  readonly parcel: Parcel;
}

/** Without a parcel, the main thread does the work again, and so meets and reports whatever went wrong. */
export interface Answer {
  readonly index: number;
  readonly parcel: Parcel | null;
}

/** The other functions and the data stay on the main thread. */
const outOfReach = new Proxy({} as Globals, {
  get() {
    throw new Error("a worker thread has no globals");
  },
});

export function helper({ machine, dataCache, plan, state, wantsRemarks }: Briefing): (task: Task) => Answer {
  const target = Object.assign(unpackMachine(machine), { dataCache });
  const catalogue = new Catalogue(target);
  const diagnostics = new Diagnostics();
  const remarks: Remark[] = [];
  const run = runnerFor(restorePlan(plan, builtInPasses), {
    target,
    state,
    diagnostics,
    remarks: wantsRemarks ? remarks : undefined,
  });
  return ({ index, symbol, parcel }) => {
    try {
      const fn = new MachineFunction(Object.freeze(symbol), target.convention);
      diagnostics.all.length = remarks.length = 0;
      unwrap(catalogue, parcel, fn);
      run([Object.assign(new MachineModule(outOfReach), { functions: [fn] })]);
      return { index, parcel: diagnostics.all.length === 0 ? wrap(catalogue, fn, remarks) : null };
    } catch {
      return { index, parcel: null };
    }
  };
}
