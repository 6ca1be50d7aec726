/** What the control-flow analyses need of a block, so that they serve the IR and machine code alike. */
export interface FlowNode<Node> {
  readonly id: number;
  readonly predecessors: readonly Node[];
  readonly successors: readonly Node[];
}

export interface FlowGraph<Node> {
  /** The entry comes first. */
  readonly blocks: readonly Node[];
  /** Above every block's id. */
  readonly blockCount: number;
}

/** {@link reversePostorder} as an analysis. */
export function flowOrder<Node extends FlowNode<Node>>({ blocks }: FlowGraph<Node>): readonly Node[] {
  return reversePostorder(blocks);
}

/** By block id, the number of the last search that reached it. */
let reachedBy = new Float64Array(1024);
let searches = 0;

/** The blocks that the first one reaches. Where there is a choice, a block's first successor follows it. */
export function reversePostorder<Node extends FlowNode<Node>>(blocks: readonly Node[]): Node[] {
  if (blocks[0].successors.length === 0) return [blocks[0]];
  const search = ++searches;
  const order: Node[] = [];
  const path = [blocks[0]];
  const unvisited = [blocks[0].successors.length];
  reach(blocks[0].id, search);
  for (let top = 0; top >= 0; ) {
    if (unvisited[top] === 0) {
      order.push(path[top--]);
      continue;
    }
    const next = path[top].successors[--unvisited[top]];
    if (!reach(next.id, search)) continue;
    path[++top] = next;
    unvisited[top] = next.successors.length;
  }
  return order.reverse();
}

/** Returns whether this is the first time. */
function reach(id: number, search: number): boolean {
  if (id >= reachedBy.length) {
    const earlier = reachedBy;
    reachedBy = new Float64Array(2 * id);
    reachedBy.set(earlier);
  }
  const isFirst = reachedBy[id] !== search;
  reachedBy[id] = search;
  return isFirst;
}
