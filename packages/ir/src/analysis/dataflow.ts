import { type FlowGraph, type FlowNode, reversePostorder } from "./graph.ts";

/** A monotone problem over a lattice of finite height. `meet` and `transfer` leave their arguments unchanged. */
export interface DataflowProblem<Node, Fact> {
  readonly direction: "forward" | "backward";
  /** The optimistic start: the identity of `meet`. */
  readonly top: Fact;
  /** What holds at the entry, or for a backward problem, at the end of a block without successors. */
  readonly boundary: Fact;
  meet(one: Fact, other: Fact): Fact;
  /** Carries a fact through a block, in the problem's direction. */
  transfer(block: Node, fact: Fact): Fact;
  equals(one: Fact, other: Fact): boolean;
}

/** By block id, in program order whatever the direction. */
export interface DataflowSolution<Fact> {
  readonly atStart: readonly Fact[];
  readonly atEnd: readonly Fact[];
}

/** Finds the maximal fixed point, sweeping the blocks whose inputs have changed in (reverse) postorder. */
export function solveDataflow<Node extends FlowNode<Node>, Fact>(
  graph: FlowGraph<Node>,
  problem: DataflowProblem<Node, Fact>,
): DataflowSolution<Fact> {
  const forward = problem.direction === "forward";
  const order = forward ? reversePostorder(graph.blocks) : reversePostorder(graph.blocks).reverse();
  const inputs = new Array<Fact>(graph.blockCount).fill(problem.top);
  const outputs = inputs.slice();
  const stale = new Uint8Array(graph.blockCount).fill(1);
  while (order.some(({ id }) => stale[id])) {
    for (const block of order) {
      if (!stale[block.id]) continue;
      stale[block.id] = 0;
      const sources = forward ? block.predecessors : block.successors;
      let input = (forward ? block === order[0] : sources.length === 0) ? problem.boundary : problem.top;
      for (const { id } of sources) input = problem.meet(input, outputs[id]);
      inputs[block.id] = input;
      const output = problem.transfer(block, input);
      if (problem.equals(output, outputs[block.id])) continue;
      outputs[block.id] = output;
      for (const { id } of forward ? block.successors : block.predecessors) stale[id] = 1;
    }
  }
  return forward ? { atStart: inputs, atEnd: outputs } : { atStart: outputs, atEnd: inputs };
}
