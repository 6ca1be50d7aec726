import { type Dominators, dominators } from "../analysis/dominators.ts";
import type { Block } from "../core/block.ts";
import { Replacements } from "../core/edit.ts";
import type { IrFunction } from "../core/function.ts";
import type { Value, Variable } from "../core/value.ts";

/**
 * Turns the variables from number `first` on into SSA values. Joins are found by iterated dominance frontiers, and
 * get a phi only once a read reaches them, so the form is pruned without a liveness analysis.
 * A pass that reshapes the graph passes values through new variables, and then calls this.
 */
export function promoteVariables(fn: IrFunction, first = 0): void {
  if (fn.variables.length === first) return;
  fn.forgetAnalyses();
  const tree = fn.analysis(dominators<Block>);
  const replacements = new Replacements(fn);
  const histories = fn.variables.splice(first).map((variable) => new History(fn, tree, variable));
  const isPromoted = (it: Value): boolean => (it.op === "get" || it.op === "set") && it.variable.id >= first;

  for (const block of tree.preorder) {
    for (const access of block.instructions) {
      if (!isPromoted(access)) continue;
      const { lastSet, exposedGets } = histories[access.variable.id - first];
      const known = lastSet.get(block);
      if (access.op === "set") lastSet.set(block, access.args[0]);
      else if (known) replacements.set(access, known);
      else exposedGets.push(access);
    }
  }
  const newPhis = new Map<Block, Value[]>();
  for (const history of histories) {
    for (const [block, phi] of history.resolve(replacements)) {
      if (!newPhis.get(block)?.push(phi)) newPhis.set(block, [phi]);
    }
  }
  for (const [block, phis] of newPhis) block.instructions = phis.concat(block.instructions);
  for (const block of tree.preorder) {
    for (const instruction of block.instructions) replacements.resolveArguments(instruction);
  }
  fn.removeWhere(isPromoted);
}

/** Where one variable is defined, and which definition reaches each block. */
class History {
  readonly lastSet = new Map<Block, Value>();
  readonly exposedGets: Value[] = [];
  private readonly joins = new Set<Block>();
  private readonly phis = new Map<Block, Value>();
  /** From place `starts[i]` of the dominator tree's preorder on, the nearest dominating definition is in `owners[i]`. */
  private readonly starts = [0];
  private readonly owners: (Block | undefined)[] = [undefined];

  constructor(
    private readonly fn: IrFunction,
    private readonly tree: Dominators<Block>,
    private readonly variable: Variable,
  ) {}

  /** Replaces the exposed reads, and returns the phis that they need. */
  resolve(replacements: Replacements): Map<Block, Value> {
    if (this.exposedGets.length === 0) return this.phis;
    const defining = new Set(this.lastSet.keys());
    for (const block of defining) {
      for (const join of this.tree.frontier(block)) {
        this.joins.add(join);
        defining.add(join);
      }
    }
    this.divideTree([...defining]);
    for (const get of this.exposedGets) replacements.set(get, this.atStart(get.block as Block));
    for (const [block, phi] of this.phis) phi.args = block.predecessors.map((from) => this.atEnd(from));
    return this.phis;
  }

  private divideTree(defining: Block[]): void {
    const { tree, starts, owners } = this;
    const open: Block[] = [];
    const closeUpTo = (place: number): void => {
      while (open.length > 0 && tree.endOf(open[open.length - 1]) <= place) {
        starts.push(tree.endOf(open.pop() as Block));
        owners.push(open.at(-1));
      }
    };
    for (const block of defining.sort((one, other) => tree.indexOf(one) - tree.indexOf(other))) {
      closeUpTo(tree.indexOf(block));
      open.push(block);
      starts.push(tree.indexOf(block));
      owners.push(block);
    }
    closeUpTo(Infinity);
  }

  private atStart(block: Block): Value {
    if (!this.joins.has(block)) return this.atEnd(this.tree.idom(block));
    let phi = this.phis.get(block);
    if (!phi) {
      phi = this.fn.create("phi", this.variable.type, []);
      phi.block = block;
      this.phis.set(block, phi);
    }
    return phi;
  }

  private atEnd(block: Block | null): Value {
    const owner = block && this.owners[lastAtMost(this.starts, this.tree.indexOf(block))];
    return owner ? (this.lastSet.get(owner) ?? this.atStart(owner)) : this.fn.undefinedValue(this.variable.type);
  }
}

function lastAtMost(ascending: readonly number[], limit: number): number {
  let low = 0;
  for (let high = ascending.length; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (ascending[middle] <= limit) low = middle;
    else high = middle;
  }
  return low;
}
