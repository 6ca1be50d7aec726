/**
 * What a profile says of blocks and functions. Its counts ride on source positions, which every pass hands on, so they
 * reach machine code without any pass having to keep them up.
 */
import type { Position } from "../diagnostics/source.ts";
import type { FlowGraph, FlowNode } from "./graph.ts";
import { analyse, type LoopForest, loops } from "./loops.ts";

interface Counted {
  readonly id: number;
  readonly instructions?: readonly { readonly position: Position | null }[];
}

/**
 * How often the block ran, or undefined without a profile. Code that has been moved or copied comes, as a rule, from
 * where it ran more often, so the least count is the best.
 */
export function runsOf({ instructions = [] }: Counted): number | undefined {
  let least: number | undefined;
  for (let index = instructions.length - 1; index >= 0 && least !== 0; index--) {
    const runs = instructions[index].position?.runs;
    if (runs !== undefined && (least === undefined || (runs > 0 && runs < least))) least = runs;
  }
  return least;
}

export function isRare({ instructions }: Counted): boolean {
  return instructions?.at(-1)?.position?.rare === true;
}

interface CountedFunction {
  readonly blocks: readonly Counted[];
  readonly position?: Position | null;
}

function entriesOf({ blocks, position }: CountedFunction): number | undefined {
  return position?.runs ?? runsOf(blocks[0]);
}

/** A function that never ran in the profile is compiled for size. */
export function goalFor(fn: CountedFunction, goal: "speed" | "size"): "speed" | "size" {
  return entriesOf(fn) === 0 ? "size" : goal;
}

/**
 * How often each block ran for one entry, by block id, or null if the function has no counts or never ran. A block
 * that a pass has added has a neighbour's count or none, so each is held to what can pass through it.
 */
export function measuredFrequencies<Node extends FlowNode<Node>>(graph: FlowGraph<Node>): Float64Array | null {
  const entries = entriesOf(graph);
  if (!entries) return null;
  const forest = analyse(graph, loops<Node>);
  const [entry, ...others] = forest.tree.preorder;
  const result = new Float64Array(graph.blockCount);
  result[entry.id] = 1;
  for (const block of others) {
    const limit = result[levelDominator(forest, block)?.id ?? -1] ?? Infinity;
    const frequency = Math.min((runsOf(block) ?? Infinity) / entries, limit);
    result[block.id] = frequency < Infinity ? frequency : result[forest.tree.idom(block)?.id ?? entry.id];
  }
  for (const { id, successors } of others.reverse()) {
    const onward = successors.reduce((sum, next) => sum + result[next.id], 0);
    // A call of `exit` ends a run in the middle of a block.
    if (onward > 0) result[id] = Math.min(result[id], onward);
  }
  return result;
}

/** The nearest dominator in the block's own loop, which ran at least as often. A header has none. */
function levelDominator<Node extends FlowNode<Node>>(forest: LoopForest<Node>, block: Node): Node | null {
  const loop = forest.loopOf(block);
  let above = loop?.header === block ? null : forest.tree.idom(block);
  while (above && forest.loopOf(above) !== loop) {
    const inner = forest.loopOf(above);
    above = inner && forest.tree.idom(inner.header);
  }
  return above;
}
