/** Turns each `switch` into a balanced tree of comparisons, with range tests, masks and jump tables at its leaves. */
import {
  type Block,
  Builder,
  definePass,
  type FunctionPass,
  intType,
  type Opcode,
  removeUnreachableBlocks,
  ssaForm,
  type Value,
} from "@passloom/ir";
import { replaceDecision } from "../support/decision.ts";
import {
  type Cluster,
  gatherMasks,
  gatherTables,
  type Interval,
  type Masks,
  rangesOf,
  type Table,
  type TablePolicy,
} from "./clusters.ts";

const policies: Readonly<Record<"speed" | "size", TablePolicy>> = {
  speed: { fewest: 5, spread: 8n },
  size: { fewest: 6, spread: 3n },
};

const maskType = intType(32);

/** Up to this many clusters are tested one after another. */
const longestChain = 3;

export const lowerSwitch: FunctionPass = definePass({
  name: "lower-switch",
  summary: "Turns switches into comparisons and jump tables",
  requires: ssaForm,
  run(fn, { target, goal, remarks }) {
    const blocks = fn.blocks.filter(({ terminator }) => terminator.op === "switch");
    for (const block of blocks) {
      const { terminator } = block;
      const [selector] = terminator.args;
      const ranges = rangesOf(terminator);
      const dense = target.cost("table", fn.pointerType) < Infinity ? gatherTables(ranges, policies[goal]) : ranges;
      const clusters = target.layout.wordBits >= maskType.bits ? gatherMasks(dense, maskType.bits) : dense;
      const tables = clusters.filter((cluster) => "ranges" in cluster).length;
      remarks?.did(
        terminator.position,
        `jump tables: ${tables}; ranges tested one by one: ${clusters.length - tables}`,
      );
      const tree = new DecisionTree(new Builder(fn, block), selector, terminator.targets[0]);
      const limit = 1n << BigInt(selector.type.bits - 1);
      replaceDecision(tree.code, block, () => tree.decide(clusters, { low: -limit, high: limit - 1n }));
    }
    if (blocks.length > 0) removeUnreachableBlocks(fn);
    return blocks.length > 0;
  },
});

class DecisionTree {
  private readonly isExhaustive: boolean;

  constructor(
    readonly code: Builder,
    private readonly selector: Value,
    private readonly otherwise: Block,
  ) {
    this.isExhaustive = otherwise.instructions[0].op === "unreachable";
  }

  /** The selector is known to lie within `bounds`. */
  decide(clusters: readonly Cluster[], bounds: Interval): void {
    const { code } = this;
    if (clusters.length === 0) code.jump(this.otherwise);
    else if (clusters.length <= longestChain) this.chain(clusters, bounds);
    else {
      const middle = clusters.length >> 1;
      const pivot = clusters[middle].low;
      const [below, above] = [code.fn.addBlock(), code.fn.addBlock()];
      code.branch(this.test("lt", this.selector, pivot), below, above);
      code.block = below;
      this.decide(clusters.slice(0, middle), { low: bounds.low, high: pivot - 1n });
      code.block = above;
      this.decide(clusters.slice(middle), { low: pivot, high: bounds.high });
    }
  }

  private chain([cluster, ...rest]: readonly Cluster[], bounds: Interval): void {
    const { code } = this;
    const cannotMiss = rest.length === 0 && this.isExhaustive;
    const isCertain = cannotMiss || (cluster.low <= bounds.low && cluster.high >= bounds.high);
    const miss = rest.length > 0 ? code.fn.addBlock() : this.otherwise;
    if ("ranges" in cluster) this.table(cluster, isCertain ? null : miss);
    else if ("masks" in cluster) this.masks(cluster, isCertain ? null : miss);
    else if (isCertain) code.jump(cluster.target);
    else code.branch(this.isWithin(cluster, bounds), cluster.target, miss);
    if (rest.length === 0) return;
    code.block = miss;
    this.chain(rest, cluster.low <= bounds.low ? { low: cluster.high + 1n, high: bounds.high } : bounds);
  }

  private isWithin({ low, high }: Interval, bounds: Interval): Value {
    if (low === high) return this.test("eq", this.selector, low);
    if (low <= bounds.low) return this.test("le", this.selector, high);
    if (high >= bounds.high) return this.test("ge", this.selector, low);
    return this.test("leu", this.distanceFrom(low), high - low);
  }

  private masks(cluster: Masks, miss: Block | null): void {
    const { code } = this;
    const bit = code.binary(
      "shl",
      code.fn.constant(maskType, 1),
      code.resize(this.indexIn(cluster, miss), maskType, "zext"),
    );
    for (const [target, mask] of cluster.masks) {
      const next = code.fn.addBlock();
      code.branch(code.binary("and", bit, mask), target, next);
      code.block = next;
    }
    code.jump(this.otherwise);
  }

  /** Goes to `miss`, if there is one, unless the selector is within the interval. */
  private indexIn({ low, high }: Interval, miss: Block | null): Value {
    const { code } = this;
    const index = this.distanceFrom(low);
    if (miss) {
      const hit = code.fn.addBlock();
      code.branch(this.test("leu", index, high - low), hit, miss);
      code.block = hit;
    }
    return index;
  }

  private table(cluster: Table, miss: Block | null): void {
    const { code } = this;
    const { low, high, ranges } = cluster;
    const index = this.indexIn(cluster, miss);
    const targets = new Array<Block>(Number(high - low) + 1).fill(this.otherwise);
    for (const range of ranges) targets.fill(range.target, Number(range.low - low), Number(range.high - low) + 1);
    code.terminate("table", [code.resize(index, code.fn.pointerType, "zext")], targets);
  }

  private distanceFrom(low: bigint): Value {
    return low === 0n ? this.selector : this.code.binary("add", this.selector, -low);
  }

  private test(op: Opcode, value: Value, constant: bigint): Value {
    return this.code.compare(op, this.code.fn.pointerType, value, constant);
  }
}
