/**
 * Kessler's idiom applier. It applies the idioms that were found when the machine's tables were built, folds the
 * steps of address registers into auto-increment and auto-decrement modes, and closes counted loops.
 */
import { defineMachinePass } from "@passloom/machine";
import { Code, finalCode, keptLines } from "./flow/code.ts";
import { closeCountedLoops } from "./idioms/counted-loops.ts";
import { foldSteps } from "./idioms/fold-steps.ts";
import { applyRules } from "./rules/engine.ts";

export const idioms = defineMachinePass({
  name: "idioms",
  summary: "Applies the idioms that follow from the description, auto-increment among them",
  requires: finalCode,
  preserves: [keptLines],
  run(fn, context) {
    const code = new Code(fn, context);
    foldSteps(code);
    applyRules(code, code.machine.idioms);
    closeCountedLoops(code);
    return code.finish();
  },
});
