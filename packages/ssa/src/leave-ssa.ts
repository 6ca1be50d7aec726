import {
  type Block,
  definePass,
  funnel,
  irForm,
  type LoopForest,
  loops,
  operations,
  splitEdge,
  type Value,
  voidType,
} from "@passloom/ir";

/**
 * Replaces phis by variables, for the selector. Each phi gets a variable of its own, which every predecessor sets
 * and which is read just once, where the phi stood. No set can then overwrite a value that is still wanted, so the
 * swap and the lost copy need no special care, and the allocator coalesces the copies that prove needless.
 */
export const leaveSsa = definePass({
  name: "leave-ssa",
  summary: "Replaces phis by copies through variables",
  requires: irForm,
  ensures: { ssa: false, phis: false },
  run(fn, { goal }) {
    const joins = fn.blocks.filter((block) => block.instructions[0].op === "phi");
    if (joins.length === 0) return false;
    const forest = fn.analysis(loops<Block>);
    const detours = joins.flatMap((to) => detoursTo(forest, to, goal).map((sources) => ({ sources, to })));
    for (const { sources, to } of detours) {
      if (sources.length === 1) splitEdge(fn, sources[0], to);
      else funnel(fn, sources, to);
    }

    // The selector emits a tree where its root stands, so a set beside its value keeps the order of the program.
    const setsAfter = new Map<Value, Value[]>();
    for (const phi of joins.flatMap((block) => block.phis())) {
      const variable = fn.addVariable(phi.type);
      (phi.block as Block).predecessors.forEach((from, edge) => {
        const value = phi.args[edge];
        const set = fn.create("set", voidType, [value], variable, from.terminator.position);
        const isFresh = value.block === from && (value.op === "load" || operations[value.op].shape !== "special");
        if (!isFresh) from.insertBeforeTerminator(set);
        else if (!setsAfter.get(value)?.push(set)) setsAfter.set(value, [set]);
        set.block = from;
      });
      phi.op = "get";
      phi.detail = variable;
      phi.args = [];
    }
    for (const block of fn.blocks) {
      block.instructions = block.instructions.flatMap((value) => [value, ...(setsAfter.get(value) ?? [])]);
    }
    return true;
  },
});

/** The groups of edges that get a block for their copies. Edges that make the same copies share one. */
function detoursTo(forest: LoopForest<Block>, to: Block, goal: "speed" | "size"): Block[][] {
  const phis = to.phis();
  const groups = new Map<string, { sources: Block[]; isWanted: boolean }>();
  for (const [edge, from] of to.predecessors.entries()) {
    const isWanted = wantsOwnBlock(forest, to, edge);
    if (!isWanted && goal === "speed") continue;
    const key = `${forest.loopOf(to)?.contains(from)} ${phis.map(({ args }) => args[edge].id)}`;
    const group = groups.get(key) ?? { sources: [], isWanted };
    group.isWanted ||= isWanted || group.sources.length > 0;
    group.sources.push(from);
    groups.set(key, group);
  }
  return [...groups.values()].filter(({ isWanted }) => isWanted).map(({ sources }) => sources);
}

/** Whether the edge's copies would slow the other ways out of its source. */
function wantsOwnBlock(forest: LoopForest<Block>, to: Block, edge: number): boolean {
  const from = to.predecessors[edge];
  if (from.successors.length !== 2) return from.successors.length > 2;
  const other = from.successors[from.successors[0] === to ? 1 : 0];
  const phis = to.phis().filter((phi) => phi.args[edge].op !== "undefined" && phi.args[edge] !== phi);
  if (phis.length === 0) return false;
  const loop = forest.loopOf(from);
  if (loop?.header === to && !loop.contains(other)) return false;
  const isTriangle = other.predecessors.length === 1 && other.successors.length === 1 && other.successors[0] === to;
  if (loop !== forest.loopOf(to) || other.instructions[0].op === "phi" || phis.length > 1) return true;
  // An early copy takes the variable's register, which the other path may still need for its old value.
  const { args } = phis[0];
  return args[edge].block ? !isTriangle : loop !== null && args.some(({ block }) => block !== null);
}
