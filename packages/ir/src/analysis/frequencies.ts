import type { FlowGraph, FlowNode } from "./graph.ts";
import { analyse, type Loop, type LoopForest, loops } from "./loops.ts";
import { isRare, measuredFrequencies } from "./measured.ts";

const tripsPerLoop = 8;
/** The weight of an edge into a dead end, such as an early return or a call of `abort`, against 1 for others. */
const deadEndWeight = 0.25;
const rareWeight = 0.1;
/** Long chains of tests and deep nests would otherwise reach zero and infinity. */
const rarest = 2 ** -12;
const commonest = 2 ** 40;

/**
 * Estimates how often each block runs for one entry, by block id. A branch splits its frequency among its targets,
 * a header multiplies it, and a loop's exits share what entered the loop. A profile's counts take the place of all that.
 */
export function frequencies<Node extends FlowNode<Node>>(graph: FlowGraph<Node>): Float64Array {
  const measured = measuredFrequencies(graph);
  if (measured) return measured.map((frequency) => Math.max(frequency, rarest));
  const forest = analyse(graph, loops<Node>);
  const { preorder } = forest.tree;
  const exitWeights = new Float64Array(forest.all.length);
  for (const block of preorder) {
    for (const next of block.successors) {
      const left = outermostLeft(forest, block, next);
      if (left) exitWeights[left.index] += weight(next);
    }
  }

  const result = new Float64Array(graph.blockCount);
  result[preorder[0].id] = 1;
  for (const block of preorder) {
    const loop = forest.loopOf(block);
    const trips = loop?.header === block ? tripsPerLoop : 1;
    const frequency = Math.min(Math.max(result[block.id], rarest) * trips, commonest);
    result[block.id] = frequency;
    let staying = 0;
    for (const next of block.successors) if (!loop || loop.contains(next)) staying += weight(next);
    for (const next of block.successors) {
      if (forest.tree.indexOf(next) <= forest.tree.indexOf(block)) continue;
      const left = outermostLeft(forest, block, next);
      const share = left ? result[left.header.id] / tripsPerLoop / exitWeights[left.index] : frequency / staying;
      result[next.id] += share * weight(next);
    }
  }
  return result;
}

function weight<Node extends FlowNode<Node>>(target: Node): number {
  if (isRare(target)) return rareWeight;
  return target.successors.length === 0 && target.predecessors.length === 1 ? deadEndWeight : 1;
}

function outermostLeft<Node extends FlowNode<Node>>(forest: LoopForest<Node>, from: Node, to: Node): Loop<Node> | null {
  let left: Loop<Node> | null = null;
  for (let loop = forest.loopOf(from); loop && !loop.contains(to); loop = loop.parent) left = loop;
  return left;
}
