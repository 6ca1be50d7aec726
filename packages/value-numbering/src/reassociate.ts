/**
 * Regroups chains of one associative operation, so that other passes find more to do. Terms that cancel go, constants
 * meet, a pair that is computed elsewhere is reused, and terms that a loop does not change are combined first, for `licm`
 * to move. A chain that gains none of these keeps its shape, and with it what is known of its overflow.
 */
import {
  type Builder,
  definePass,
  dominators,
  type IrFunction,
  loops,
  type Opcode,
  rewriteInstructions,
  stateWith,
  type Value,
} from "@passloom/ir";
import { type Chain, chainsOf, type Term } from "./chains/chains.ts";
import { Pairs, regroup } from "./chains/regroup.ts";

export const reassociate = definePass({
  name: "reassociate",
  summary: "Regroups sums, products and bitwise chains to expose invariant and common parts",
  requires: stateWith({ form: "ir", ssa: true, expanded: false }),
  preserves: [dominators, loops],
  run(fn, { target, remarks }) {
    const chains = chainsOf(fn);
    if (chains.length === 0) return false;
    const pairs = new Pairs(fn);
    const rebuilds = new Map<Value, Rebuild>();
    for (const chain of chains) {
      const grouping = regroup(fn, chain, pairs, target.layout);
      if (!grouping) continue;
      const rebuild = new Rebuild(fn, chain, grouping.terms);
      for (const link of chain.links) rebuilds.set(link, rebuild);
      remarks?.did(chain.root.position, grouping.reason);
    }
    if (rebuilds.size === 0) return false;
    const roots = new Map<Value, Value>();
    return rewriteInstructions(fn, (instruction, builder) => {
      const rebuild = rebuilds.get(instruction);
      return rebuild ? rebuild.at(instruction, builder, roots) : instruction;
    });
  },
});

/** Takes each term in where the old chain did, so that no value lives longer than before. */
class Rebuild {
  private total: Value | null = null;
  /** Whether `total` is yet to be negated. */
  private isNegated = false;

  constructor(
    private readonly fn: IrFunction,
    private readonly chain: Chain,
    private readonly terms: readonly Term[],
  ) {}

  /** `roots` holds the new value of each chain rebuilt so far, which may be a term of this one. */
  at(link: Value, builder: Builder, roots: Map<Value, Value>): Value | null {
    const { op, root } = this.chain;
    for (const { value, isNegated, user } of this.terms) {
      if (user === link) this.take(op, roots.get(value) ?? value, isNegated, builder);
    }
    if (link !== root) return null;
    const total = this.total ?? this.fn.constant(root.type, 0);
    const result = this.isNegated ? builder.emit("neg", root.type, [total]) : total;
    roots.set(root, result);
    return result;
  }

  private take(op: Opcode, value: Value, isNegated: boolean, builder: Builder): void {
    const { total } = this;
    if (!total) [this.total, this.isNegated] = [value, isNegated];
    else if (isNegated === this.isNegated) this.total = builder.binary(op, total, value);
    else if (isNegated) this.total = builder.binary("sub", total, value);
    else [this.total, this.isNegated] = [builder.binary("sub", value, total), false];
  }
}
