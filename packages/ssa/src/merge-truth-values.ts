import { type Block, type FunctionContext, type IrFunction, keepOnlyEdge, removeUnreachableBlocks } from "@passloom/ir";

/** Where a branch only chooses between 1 and 0 for a phi, computes that number from its condition instead. */
export function mergeTruthValues(fn: IrFunction, { state }: FunctionContext): boolean {
  if (state.expanded) return false;
  let changed = false;
  for (const block of fn.blocks) {
    const { op, args, targets, position } = block.terminator;
    if (op !== "branch" || targets[0] === targets[1]) continue;
    if (!isEmptyArm(targets[0]) && !isEmptyArm(targets[1])) continue;
    const [ifTrue, ifFalse] = targets.map((target) =>
      isEmptyArm(target) ? { from: target, join: target.successors[0] } : { from: block, join: target },
    );
    const { join } = ifTrue;
    if (join !== ifFalse.join) continue;
    const [yes, no] = [ifTrue, ifFalse].map(({ from }) => join.predecessors.indexOf(from));
    const [phi, ...others] = join.phis().filter((candidate) => candidate.args[yes] !== candidate.args[no]);
    if (!phi || others.length > 0 || phi.type.kind !== "int") continue;
    const [one, zero] = [1, 0].map((truth) => fn.constant(phi.type, truth));
    if (![one, zero].every((truth) => phi.args[yes] === truth || phi.args[no] === truth)) continue;
    const test = fn.create(
      phi.args[yes] === one ? "ne" : "eq",
      phi.type,
      [args[0], fn.constant(args[0].type, 0)],
      null,
      position,
    );
    phi.args[yes] = block.insertBeforeTerminator(test);
    keepOnlyEdge(fn, block, targets[0]);
    changed = true;
  }
  if (changed) removeUnreachableBlocks(fn);
  return changed;
}

function isEmptyArm({ instructions, predecessors }: Block): boolean {
  return instructions[0].op === "jump" && predecessors.length === 1;
}
