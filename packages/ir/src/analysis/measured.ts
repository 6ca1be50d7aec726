/**
 * What a profile says of blocks and functions. Its counts ride on source positions, which every pass hands on, so they
 * reach machine code without any pass having to keep them up.
 */
import type { Position } from "../diagnostics/source.ts";
import type { FlowGraph, FlowNode } from "./graph.ts";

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

/** A function that never ran in the profile is compiled for size. */
export function goalFor(fn: { readonly blocks: readonly Counted[] }, goal: "speed" | "size"): "speed" | "size" {
  return runsOf(fn.blocks[0]) === 0 ? "size" : goal;
}

/** How often each block ran for one entry, by block id, or null if the function has no counts or never ran. */
export function measuredFrequencies<Node extends FlowNode<Node>>(graph: FlowGraph<Node>): Float64Array | null {
  const { blocks, blockCount } = graph;
  const entries = runsOf(blocks[0]);
  if (!entries) return null;
  const result = new Float64Array(blockCount);
  for (const block of blocks) result[block.id] = (runsOf(block) ?? Infinity) / entries;
  // A block that a pass has added has a neighbour's count or none. No more can pass through it than comes or goes.
  const total = (nodes: readonly Node[]): number => nodes.reduce((sum, { id }) => sum + result[id], 0);
  for (const { id, predecessors, successors } of [...blocks.slice(1), ...blocks.slice(1).reverse()]) {
    result[id] = Math.min(result[id], total(predecessors), successors.length > 0 ? total(successors) : Infinity);
  }
  return result.map((frequency) => (frequency === Infinity ? 1 : frequency));
}
