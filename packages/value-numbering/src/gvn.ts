import { definePass, dominators, irForm, loops, ssaForm } from "@passloom/ir";
import { Numbering } from "./numbering.ts";

/**
 * Global value numbering down the dominator tree. On the way it folds constants, applies the algebraic rules, reuses
 * what loads and stores have shown memory to hold, and decides the tests that earlier branches imply.
 * It leaves unused instructions to `dce`, and decided branches to `clean-cfg`.
 */
export const gvn = definePass<{ readonly memory: boolean }>({
  name: "gvn",
  summary: "Simplifies, and removes redundant operations, loads and tests across blocks",
  options: {
    type: "object",
    additionalProperties: false,
    properties: { memory: { type: "boolean", default: true, description: "Whether it may remove loads and stores" } },
  },
  requires: ssaForm,
  ensures: { phis: true },
  preserves: [dominators, loops],
  settles: true,
  run: (fn, context) => new Numbering(fn, context, "function", context.options.memory).run(),
});

/** The same within each block, where it also sees through variables, so it needs no SSA form. */
export const lvn = definePass({
  name: "lvn",
  summary: "Simplifies, and removes redundant operations and loads within each block",
  requires: irForm,
  preserves: [dominators, loops],
  run: (fn, context) => new Numbering(fn, context, "block").run(),
});
