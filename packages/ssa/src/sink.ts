import {
  type Block,
  blockOfUse,
  definePass,
  frequencies,
  hasSideEffect,
  type IrFunction,
  type LoopForest,
  loops,
  operations,
  splitEdge,
  ssaForm,
  uses,
  type Value,
  wideningProducts,
  writesMemory,
} from "@passloom/ir";

/** How many dominators of its uses are tried for an instruction, which keeps the pass linear. */
const farthest = 12;

/**
 * Moves each operation and load down to the rarest block that still dominates its uses, so that the paths that do not
 * need it skip it. It splits edges to make such blocks, and leaves those that stay empty to `clean-cfg`.
 */
export const sink = definePass({
  name: "sink",
  summary: "Moves operations onto the paths that use them",
  requires: ssaForm,
  run(fn, { state, remarks }) {
    const split = splitPhiEdges(fn);
    const forest = fn.analysis(loops<Block>);
    const frequency = fn.analysis(frequencies<Block>);
    const frozen = state.expanded ? fn.analysis(wideningProducts) : new Set<Value>();
    const writing = new Set(fn.blocks.filter(({ instructions }) => instructions.some(writesMemory)));
    const needs = lowestBlocksFromPhis(fn, forest);
    const arrivals = new Map<Block, Value[]>();

    for (const block of forest.tree.preorder.toReversed()) {
      let isOverwritten = false;
      for (const value of block.instructions.toReversed()) {
        const need = needs[value.id];
        const isLoad = value.op === "load" && !hasSideEffect(value) && !isOverwritten;
        isOverwritten ||= writesMemory(value);
        if (need && need !== block && (isLoad || operations[value.op].shape !== "special") && !frozen.has(value)) {
          const path = pathDown(forest, block, need, isLoad ? writing : null);
          const rarest = path.reduce((best, next) => (frequency[next.id] < frequency[best.id] ? next : best), block);
          if (rarest !== block && !arrivals.get(rarest)?.push(value)) arrivals.set(rarest, [value]);
          if (rarest !== block) remarks?.did(value.position, `moved '${value.op}' onto the path that uses it`);
          value.block = rarest;
        }
        if (value.op !== "phi") for (const arg of value.args) addNeed(needs, forest, arg, value.block as Block);
      }
    }
    if (arrivals.size === 0) return split;
    for (const block of fn.blocks) {
      const phis = block.phis();
      const rest = block.instructions.slice(phis.length).filter((value) => value.block === block);
      block.instructions = phis.concat(arrivals.get(block)?.reverse() ?? [], rest);
    }
    return true;
  },
});

/** By value id, the lowest block that dominates the uses seen so far. */
type Needs = (Block | undefined)[];

function lowestBlocksFromPhis(fn: IrFunction, forest: LoopForest<Block>): Needs {
  const needs: Needs = new Array(fn.valueCount);
  for (const phi of fn.blocks.flatMap((block) => block.phis())) {
    for (const [index, arg] of phi.args.entries()) addNeed(needs, forest, arg, blockOfUse(phi, index));
  }
  return needs;
}

function addNeed(needs: Needs, { tree }: LoopForest<Block>, { id, block }: Value, user: Block): void {
  if (block) needs[id] = tree.common(needs[id] ?? user, user);
}

/** The dominators of `to` below `from`, from the top, that are in no other loop. A load stops at joins and writes. */
function pathDown(forest: LoopForest<Block>, from: Block, to: Block, writing: Set<Block> | null): Block[] {
  const path: Block[] = [];
  for (let block = to; block !== from && path.length < farthest; block = forest.tree.idom(block) as Block) {
    path.unshift(block);
  }
  const isBlocked = (block: Block, index: number): boolean =>
    block.predecessors.length > 1 ||
    block.predecessors[0] !== (path[index - 1] ?? from) ||
    (index > 0 && writing?.has(path[index - 1]) === true);
  const end = writing ? path.findIndex(isBlocked) : -1;
  return path.slice(0, end < 0 ? undefined : end).filter((block) => forest.loopOf(block)?.contains(from) ?? true);
}

/** Makes room for the values that only a phi needs, on edges that go forwards. */
function splitPhiEdges(fn: IrFunction): boolean {
  const { tree } = fn.analysis(loops<Block>);
  const isOnlyForPhi = (value: Value): boolean =>
    operations[value.op].shape !== "special" && fn.analysis(uses).count(value) === 1;
  const edges = fn.blocks.flatMap((to) => {
    const phis = to.phis();
    const isWanted = (from: Block, edge: number): boolean =>
      from.successors.length === 2 && !tree.dominates(to, from) && phis.some(({ args }) => isOnlyForPhi(args[edge]));
    return to.predecessors.filter(isWanted).map((from) => ({ from, to }));
  });
  for (const { from, to } of edges) splitEdge(fn, from, to);
  if (edges.length > 0) fn.forgetAnalyses();
  return edges.length > 0;
}
