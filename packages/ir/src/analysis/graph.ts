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

/** The blocks that the first one reaches. Where there is a choice, a block's first successor follows it. */
export function reversePostorder<Node extends FlowNode<Node>>(blocks: readonly Node[]): Node[] {
  const order: Node[] = [];
  const seen = new Uint8Array(blocks.reduce((highest, { id }) => Math.max(highest, id), 0) + 1);
  const path = [blocks[0]];
  const unvisited = [blocks[0].successors.length];
  seen[blocks[0].id] = 1;
  while (path.length > 0) {
    const top = path.length - 1;
    if (unvisited[top] === 0) {
      order.push(path[top]);
      path.pop();
      unvisited.pop();
      continue;
    }
    const next = path[top].successors[--unvisited[top]];
    if (seen[next.id]) continue;
    seen[next.id] = 1;
    path.push(next);
    unvisited.push(next.successors.length);
  }
  return order.reverse();
}
