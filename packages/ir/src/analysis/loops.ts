import type { Analysis } from "./cache.ts";
import { type Dominators, dominators } from "./dominators.ts";
import type { FlowGraph, FlowNode } from "./graph.ts";

/** A flow graph that caches its analyses, as functions in the IR and in machine code do. */
export interface CachedFlowGraph<Node> extends FlowGraph<Node> {
  analysis<Result>(compute: Analysis<FlowGraph<Node>, Result>): Result;
}

/** Uses the graph's cache if it has one. */
export function analyse<Node, Result>(graph: FlowGraph<Node>, compute: Analysis<FlowGraph<Node>, Result>): Result {
  return "analysis" in graph ? (graph as CachedFlowGraph<Node>).analysis(compute) : compute(graph);
}

/** The forest of natural loops. A cycle with several entries has no header that dominates it, and is not a loop. */
export function loops<Node extends FlowNode<Node>>(graph: FlowGraph<Node>): LoopForest<Node> {
  return new LoopForest(graph, analyse(graph, dominators<Node>));
}

export class Loop<Node extends FlowNode<Node>> {
  parent: Loop<Node> | null = null;
  readonly children: Loop<Node>[] = [];
  /** The blocks that are in no inner loop, in the dominator tree's preorder. */
  readonly ownBlocks: Node[] = [];
  /** 1 for an outermost loop. */
  depth = 1;
  /** The loop's place in its forest's `all`, where its `innerCount` inner loops follow it. */
  index = 0;
  innerCount = 0;
  private allBlocks: Node[] | null = null;

  constructor(
    private readonly forest: LoopForest<Node>,
    readonly header: Node,
    /** The sources of the back edges. */
    readonly latches: readonly Node[],
  ) {}

  /** With those of inner loops, in the dominator tree's preorder, so the header is first. */
  get blocks(): readonly Node[] {
    const { all, tree } = this.forest;
    this.allBlocks ??= all
      .slice(this.index, this.index + this.innerCount + 1)
      .flatMap((loop) => loop.ownBlocks)
      .sort((one, other) => tree.indexOf(one) - tree.indexOf(other));
    return this.allBlocks;
  }

  contains(block: Node): boolean {
    const inner = this.forest.loopOf(block);
    return inner !== null && this.index <= inner.index && inner.index <= this.index + this.innerCount;
  }

  /** The edges that leave the loop. */
  exits(): { from: Node; to: Node }[] {
    return this.blocks.flatMap((from) =>
      from.successors.filter((to) => !this.contains(to)).map((to) => ({ from, to })),
    );
  }
}

export class LoopForest<Node extends FlowNode<Node>> {
  /** Each loop before its inner loops. */
  readonly all: Loop<Node>[] = [];
  readonly roots: Loop<Node>[] = [];
  private readonly innermost: (Loop<Node> | null)[];

  constructor(
    graph: FlowGraph<Node>,
    readonly tree: Dominators<Node>,
  ) {
    this.innermost = new Array(graph.blockCount).fill(null);
    const innerFirst = this.discover(graph.blockCount);
    for (const loop of innerFirst) if (loop.parent) loop.parent.innerCount += loop.innerCount + 1;
    for (const loop of innerFirst.toReversed()) {
      const siblings = loop.parent?.children ?? this.roots;
      const previous = siblings.at(-1);
      loop.index = previous ? previous.index + previous.innerCount + 1 : (loop.parent?.index ?? -1) + 1;
      loop.depth = (loop.parent?.depth ?? 0) + 1;
      siblings.push(loop);
    }
    this.all = innerFirst.sort((one, other) => one.index - other.index);
    for (const block of tree.preorder) this.loopOf(block)?.ownBlocks.push(block);
  }

  /** The innermost loop around the block. */
  loopOf(block: Node): Loop<Node> | null {
    return this.innermost[block.id] ?? null;
  }

  /** The number of loops around the block. */
  depthOf(block: Node): number {
    return this.loopOf(block)?.depth ?? 0;
  }

  /** Walks back from each header's latches, stepping over the loops found so far. */
  private discover(blockCount: number): Loop<Node>[] {
    const { tree } = this;
    const found: Loop<Node>[] = [];
    const absorbedBy = new Array<Node | null>(blockCount).fill(null);
    for (const header of tree.preorder.toReversed()) {
      const latches = header.predecessors.filter((block) => tree.dominates(header, block));
      if (latches.length === 0) continue;
      const loop = new Loop(this, header, latches);
      found.push(loop);
      this.innermost[header.id] = loop;
      const pending = latches.slice();
      for (let next = pending.pop(); next; next = pending.pop()) {
        const block = representative(absorbedBy, next);
        if (block === header || tree.indexOf(block) < 0) continue;
        absorbedBy[block.id] = header;
        const inner = this.loopOf(block);
        if (inner) inner.parent = loop;
        else this.innermost[block.id] = loop;
        for (const predecessor of block.predecessors) pending.push(predecessor);
      }
    }
    return found;
  }
}

/** Union-find's `find`, with path halving. */
function representative<Node extends FlowNode<Node>>(links: (Node | null)[], start: Node): Node {
  let block = start;
  for (let above = links[block.id]; above; above = links[block.id]) {
    const skipped: Node = links[above.id] ?? above;
    links[block.id] = skipped;
    block = skipped;
  }
  return block;
}
