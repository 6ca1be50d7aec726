import {
  type Block,
  definePass,
  flowOrder,
  type IrFunction,
  irForm,
  keepOnlyEdge,
  Replacements,
  removeUnreachableBlocks,
  takenTarget,
  type Value,
} from "@passloom/ir";
import { bypassEmptyBlocks } from "./bypass-empty-blocks.ts";
import { mergeRangeTests } from "./merge-range-tests.ts";
import { mergeTruthValues } from "./merge-truth-values.ts";
import { threadJumps } from "./thread-jumps.ts";

/** Each step uncovers work for the others; what is left after these rounds waits for the next run. */
const mostRounds = 3;

/** Tidies the control-flow graph, so that other passes see long blocks and the machine runs few jumps. */
export const cleanCfg = definePass({
  name: "clean-cfg",
  summary: "Folds decided branches, merges and bypasses blocks, and threads jumps",
  requires: irForm,
  settles: true,
  run(fn, context) {
    const steps = [
      foldBranches,
      removeUnreached,
      removeTrivialPhis,
      mergeBlocks,
      threadJumps,
      mergeTruthValues,
      mergeRangeTests,
      bypassEmptyBlocks,
    ];
    let changed = false;
    for (let step = 0, idle = 0; idle < steps.length && step < mostRounds * steps.length; step++, idle++) {
      if (!steps[step % steps.length](fn, context)) continue;
      fn.forgetAnalyses();
      changed = true;
      idle = -1;
    }
    return changed;
  },
});

function foldBranches(fn: IrFunction): boolean {
  let changed = false;
  for (const block of fn.blocks) {
    const { terminator, successors } = block;
    if (terminator.op === "jump" || successors.length === 0) continue;
    const target = successors.length === 1 ? successors[0] : takenTarget(terminator, terminator.args[0]);
    if (!target) continue;
    keepOnlyEdge(fn, block, target);
    changed = true;
  }
  return changed;
}

function removeUnreached(fn: IrFunction): boolean {
  return fn.analysis(flowOrder<Block>).length < fn.blocks.length && removeUnreachableBlocks(fn);
}

/** A phi is trivial if it merges only one value besides itself. */
function removeTrivialPhis(fn: IrFunction): boolean {
  const replacements = new Replacements(fn);
  let phis: Value[] = [];
  for (const { instructions } of fn.analysis(flowOrder<Block>)) {
    for (let index = 0; instructions[index].op === "phi"; index++) phis.push(instructions[index]);
  }
  for (let count = Infinity; phis.length < count; ) {
    count = phis.length;
    phis = phis.filter((phi) => {
      replacements.resolveArguments(phi);
      const only = phi.args.find((arg) => arg !== phi) ?? fn.undefinedValue(phi.type);
      if (phi.args.some((arg) => arg !== phi && arg !== only)) return true;
      replacements.set(phi, only);
      return false;
    });
  }
  return replacements.apply();
}

/** Appends to each block the successor that only it jumps to. */
function mergeBlocks(fn: IrFunction): boolean {
  const merged = new Set<Block>();
  for (const block of fn.analysis(flowOrder<Block>)) {
    while (block.successors.length === 1 && block.terminator.op === "jump") {
      const [next] = block.successors;
      if (next.predecessors.length > 1 || next.instructions[0].op === "phi") break;
      block.instructions.pop();
      for (const instruction of next.instructions) block.append(instruction);
      next.passSuccessorsTo(block);
      merged.add(next);
    }
  }
  if (merged.size > 0) fn.blocks = fn.blocks.filter((block) => !merged.has(block));
  return merged.size > 0;
}
