import { definePass, knownBits, rewriteInstructions, stateWith } from "@passloom/ir";
import { Demand, type Fit } from "./narrowing/demand.ts";
import { extendLoadsAtOnce } from "./narrowing/extended-loads.ts";
import { Narrower } from "./narrowing/narrower.ts";

/**
 * Computes each value in no more bits than its users look at, where the machine does that sooner, and drops extensions
 * that nothing sees. A comparison or an index whose operands are known to be small looks only at their low bits.
 * It leaves work for `dce`, and should be among the last passes on the IR.
 */
export const narrow = definePass({
  name: "narrow",
  summary: "Computes only the bits that are looked at",
  requires: stateWith({ form: "ir", ssa: true, legal: true }),
  run(fn, { target }) {
    const demand = new Demand(fn, target, fn.analysis(knownBits));
    const fits = new Array<Fit | null | undefined>(fn.valueCount);
    for (const { instructions } of fn.blocks) for (const value of instructions) fits[value.id] = demand.fitOf(value);
    const narrower = new Narrower(fn, target, demand);
    for (const block of fn.blocks) narrower.narrowPhis(block);
    rewriteInstructions(fn, (value, code) => {
      const fit = fits[value.id];
      if (fit !== undefined) narrower.visit(value, fit, code);
      return value;
    });
    narrower.finishPhis();
    return extendLoadsAtOnce(fn) || narrower.hasChanged;
  },
});
