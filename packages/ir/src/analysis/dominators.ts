import { type FlowGraph, type FlowNode, reversePostorder } from "./graph.ts";

/** The dominator tree, by Lengauer and Tarjan's algorithm. Blocks that the entry does not reach are not in it. */
export function dominators<Node extends FlowNode<Node>>(graph: FlowGraph<Node>): Dominators<Node> {
  return new Dominators(graph);
}

export class Dominators<Node extends FlowNode<Node>> {
  /** Every block after its dominators, and after its predecessors except along an edge that closes a cycle. */
  readonly preorder: readonly Node[];
  private readonly parents: (Node | null)[];
  /** A subtree is the range of `preorder` from `first` up to `end`. */
  private readonly first: Int32Array;
  private readonly end: Int32Array;
  private readonly depths: Int32Array;
  private frontiers: Node[][] | null = null;

  constructor(graph: FlowGraph<Node>) {
    this.parents = immediateDominators(graph);
    this.first = new Int32Array(graph.blockCount).fill(-1);
    this.end = new Int32Array(graph.blockCount);
    this.depths = new Int32Array(graph.blockCount);
    const order = reversePostorder(graph.blocks);
    const sizes = new Int32Array(graph.blockCount).fill(1);
    for (let index = order.length - 1; index > 0; index--) {
      sizes[(this.idom(order[index]) as Node).id] += sizes[order[index].id];
    }
    const preorder = order.slice();
    for (const block of order) {
      const parent = this.idom(block);
      const place = parent ? this.end[parent.id] : 0;
      if (parent) {
        this.end[parent.id] += sizes[block.id];
        this.depths[block.id] = this.depths[parent.id] + 1;
      }
      preorder[place] = block;
      this.first[block.id] = place;
      this.end[block.id] = place + 1;
    }
    this.preorder = preorder;
  }

  /** The immediate dominator. The entry has none. */
  idom(block: Node): Node | null {
    return this.parents[block.id];
  }

  /** In reverse postorder. */
  children(block: Node): readonly Node[] {
    const children: Node[] = [];
    for (let place = this.indexOf(block) + 1; place < this.endOf(block); place = this.endOf(this.preorder[place]))
      children.push(this.preorder[place]);
    return children;
  }

  depth(block: Node): number {
    return this.depths[block.id];
  }

  /** The block's place in `preorder`, or -1 if it is unreachable. */
  indexOf(block: Node): number {
    return this.first[block.id];
  }

  /** The place in `preorder` after the last block that this one dominates. */
  endOf(block: Node): number {
    return this.end[block.id];
  }

  /** A block dominates itself. */
  dominates(above: Node, below: Node): boolean {
    const place = this.first[below.id];
    return this.first[above.id] <= place && place < this.end[above.id];
  }

  /** The nearest block that dominates both. */
  common(one: Node, other: Node): Node {
    let above = this.depth(one) <= this.depth(other) ? one : other;
    const below = above === one ? other : one;
    while (!this.dominates(above, below)) above = this.idom(above) as Node;
    return above;
  }

  /** The joins where the block's dominance ends. */
  frontier(block: Node): readonly Node[] {
    this.frontiers ??= this.findFrontiers();
    return this.frontiers[block.id];
  }

  private findFrontiers(): Node[][] {
    const frontiers = this.parents.map((): Node[] => []);
    for (const join of this.preorder) {
      const limit = this.idom(join);
      for (const predecessor of join.predecessors) {
        for (let runner: Node | null = predecessor; runner && runner !== limit; runner = this.idom(runner)) {
          if (frontiers[runner.id].at(-1) === join) break;
          frontiers[runner.id].push(join);
        }
      }
    }
    return frontiers;
  }
}

/** By block id. Inside, a block is its number in depth-first order. */
function immediateDominators<Node extends FlowNode<Node>>(graph: FlowGraph<Node>): (Node | null)[] {
  const { order, numbers, parent } = searchDepthFirst(graph);
  const count = order.length;
  const semi = order.map((_, number) => number);
  const label = semi.slice();
  const ancestor = order.map(() => -1);
  const bucketHead = ancestor.slice();
  const bucketNext = ancestor.slice();
  const idom = ancestor.slice();
  const path: number[] = [];

  /** The block with the least semidominator on the linked path above `start`, which this compresses. */
  function evaluate(start: number): number {
    if (ancestor[start] < 0) return start;
    for (let node = start; ancestor[ancestor[node]] >= 0; node = ancestor[node]) path.push(node);
    for (let node = path.pop(); node !== undefined; node = path.pop()) {
      if (semi[label[ancestor[node]]] < semi[label[node]]) label[node] = label[ancestor[node]];
      ancestor[node] = ancestor[ancestor[node]];
    }
    return label[start];
  }

  for (let node = count - 1; node > 0; node--) {
    for (const { id } of order[node].predecessors) {
      if (numbers[id] >= 0) semi[node] = Math.min(semi[node], semi[evaluate(numbers[id])]);
    }
    bucketNext[node] = bucketHead[semi[node]];
    bucketHead[semi[node]] = node;
    ancestor[node] = parent[node];
    for (let waiting = bucketHead[parent[node]]; waiting >= 0; waiting = bucketNext[waiting]) {
      const least = evaluate(waiting);
      idom[waiting] = semi[least] < semi[waiting] ? least : parent[node];
    }
    bucketHead[parent[node]] = -1;
  }
  const result = new Array<Node | null>(graph.blockCount).fill(null);
  for (let node = 1; node < count; node++) {
    if (idom[node] !== semi[node]) idom[node] = idom[idom[node]];
    result[order[node].id] = order[idom[node]];
  }
  return result;
}

function searchDepthFirst<Node extends FlowNode<Node>>(
  graph: FlowGraph<Node>,
): { order: Node[]; numbers: Int32Array; parent: number[] } {
  const order: Node[] = [];
  const parent: number[] = [];
  const numbers = new Int32Array(graph.blockCount).fill(-1);
  const pending = [graph.blocks[0]];
  const sources = [-1];
  for (let block = pending.pop(); block; block = pending.pop()) {
    const source = sources.pop() as number;
    if (numbers[block.id] >= 0) continue;
    numbers[block.id] = order.length;
    for (const next of block.successors) {
      pending.push(next);
      sources.push(order.length);
    }
    order.push(block);
    parent.push(source);
  }
  return { order, numbers, parent };
}
