import {
  type Block,
  type DataLayout,
  definePass,
  foldLeaves,
  type IrFunction,
  keepOnlyEdge,
  operations,
  Replacements,
  removeUnreachableBlocks,
  ssaForm,
  takenTarget,
  uses,
  type Value,
  wideningProducts,
} from "@passloom/ir";

/**
 * Sparse conditional constant propagation (Wegman and Zadeck). It assumes that values are constant and edges are
 * never taken until it learns otherwise, so it finds constants round loops that folding alone cannot.
 */
export const sccp = definePass({
  name: "sccp",
  summary: "Propagates constants along the edges that can be taken, and removes the others",
  requires: ssaForm,
  settles: true,
  run(fn, { target, state, remarks }) {
    const solver = new Solver(fn, target.layout, state.expanded ? fn.analysis(wideningProducts) : new Set());
    solver.solve();
    const replacements = new Replacements(fn);
    let cut = false;
    for (const block of fn.blocks) {
      for (const instruction of block.instructions) {
        const known = solver.valueOf(instruction);
        if (known && known !== instruction) replacements.set(instruction, known);
      }
      const taken = block.successors.length > 1 && solver.onlyTarget(block.terminator);
      if (taken) remarks?.did(block.terminator.position, "removed a test that always goes one way");
      if (taken) keepOnlyEdge(fn, block, taken);
      cut ||= Boolean(taken);
    }
    if (cut) removeUnreachableBlocks(fn);
    return replacements.apply() || cut;
  },
});

/** An instruction's place in the lattice falls from nothing, through `undefined` and another leaf, to itself. */
class Solver {
  private readonly lattice: (Value | undefined)[];
  /** By block id, the predecessors that are known to come to it. */
  private readonly arrivals: (Set<Block> | undefined)[];
  private readonly lowered: Value[] = [];
  private readonly edges: { from: Block; to: Block }[] = [];
  /** By value id, the phis that take it along an edge that has been followed. */
  private readonly phiUses: (Value[] | undefined)[];

  constructor(
    private readonly fn: IrFunction,
    private readonly layout: DataLayout,
    private readonly frozen: ReadonlySet<Value>,
  ) {
    this.lattice = new Array(fn.valueCount);
    this.phiUses = new Array(fn.valueCount);
    this.arrivals = new Array(fn.blockCount);
  }

  valueOf(value: Value): Value | undefined {
    return value.block ? this.lattice[value.id] : value;
  }

  onlyTarget(terminator: Value): Block | null {
    const selector = terminator.args.length > 0 && this.valueOf(terminator.args[0]);
    return selector ? takenTarget(terminator, selector) : null;
  }

  solve(): void {
    const users = this.fn.analysis(uses);
    this.edges.push({ from: this.fn.entry, to: this.fn.entry });
    while (this.edges.length + this.lowered.length > 0) {
      const edge = this.edges.pop();
      if (edge) {
        this.follow(edge.from, edge.to);
        continue;
      }
      const value = this.lowered.pop() as Value;
      for (const phi of this.phiUses[value.id] ?? []) this.lower(phi, this.valueOf(value));
      for (const user of users.of(value)) if (this.arrivals[(user.block as Block).id]) this.evaluate(user);
    }
  }

  private follow(from: Block, to: Block): void {
    const known = this.arrivals[to.id];
    if (known?.has(from)) return;
    this.arrivals[to.id] = (known ?? new Set<Block>()).add(from);
    for (const phi of to.phis()) {
      const incoming = phi.args[to.predecessors.indexOf(from)];
      if (incoming.block && !this.phiUses[incoming.id]?.push(phi)) this.phiUses[incoming.id] = [phi];
      this.lower(phi, this.valueOf(incoming));
    }
    if (!known) for (const instruction of to.instructions) this.evaluate(instruction);
  }

  private evaluate(instruction: Value): void {
    const { op, type, args, block } = instruction;
    if (op === "phi" || this.lattice[instruction.id] === instruction) return;
    const { behaviour, shape } = operations[op];
    if (behaviour === "terminator") {
      const taken = this.onlyTarget(instruction);
      for (const to of taken ? [taken] : (block as Block).successors) this.edges.push({ from: block as Block, to });
    } else if (shape === "special" || this.frozen.has(instruction)) {
      this.lower(instruction, instruction);
    } else {
      const known = args.map((arg) => this.valueOf(arg) as Value);
      this.lower(instruction, foldLeaves(this.fn, this.layout, op, type, known) ?? instruction);
    }
  }

  private lower(instruction: Value, incoming: Value | undefined): void {
    const old = this.lattice[instruction.id];
    if (!incoming || old === incoming || old === instruction || (old && incoming.op === "undefined")) return;
    const isFirst = (!old || old.op === "undefined") && !incoming.block;
    this.lattice[instruction.id] = isFirst ? incoming : instruction;
    this.lowered.push(instruction);
  }
}
