import { definePass, irForm, promoteVariables } from "@passloom/ir";
import { promoteSlots } from "./promote-slots.ts";
import { splitCopies } from "./split-copies.ts";

/**
 * Builds pruned SSA form, which most of the optimiser needs. The fields of slots that never escape become variables,
 * and then every variable becomes values and phis. Running it again promotes what other passes have uncovered.
 */
export const ssa = definePass({
  name: "ssa",
  summary: "Turns variables, and the fields of slots that never escape, into values and phis",
  requires: irForm,
  ensures: { ssa: true, phis: true },
  settles: true,
  run(fn, context) {
    const split = !context.state.expanded && splitCopies(fn, context.target.layout);
    promoteSlots(fn, context);
    const promoted = fn.variables.length > 0;
    promoteVariables(fn);
    return split || promoted;
  },
});
