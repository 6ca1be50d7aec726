import { expect, test } from "vitest";
import { BitSet, dominators, frequencies, loops, reversePostorder, solveDataflow } from "./index.ts";

function graphOf(edges) {
  const blocks = edges.map((_, id) => ({ id, predecessors: [], successors: [] }));
  edges.forEach((targets, id) => {
    for (const target of new Set(targets)) {
      blocks[id].successors.push(blocks[target]);
      blocks[target].predecessors.push(blocks[id]);
    }
  });
  return { blocks, blockCount: blocks.length };
}

function* randomGraphs(count) {
  let seed = 1;
  const below = (limit) => {
    seed = (seed * 48271) % 0x7fffffff;
    return seed % limit;
  };
  for (let index = 0; index < count; index++) {
    const size = 2 + below(14);
    yield graphOf(Array.from({ length: size }, () => Array.from({ length: 1 + below(2) }, () => 1 + below(size - 1))));
  }
}

const ids = (blocks) => blocks.map(({ id }) => id).sort((one, other) => one - other);

test("the dominator tree agrees with the data-flow equations, on irreducible graphs too", () => {
  for (const graph of randomGraphs(400)) {
    const tree = dominators(graph);
    const { atEnd } = solveDataflow(graph, {
      direction: "forward",
      top: new BitSet(graph.blockCount).fill(),
      boundary: new BitSet(graph.blockCount),
      meet(one, other) {
        const both = one.clone();
        both.intersect(other);
        return both;
      },
      transfer(block, before) {
        const after = before.clone();
        after.add(block.id);
        return after;
      },
      equals: (one, other) => one.equals(other),
    });
    const reached = reversePostorder(graph.blocks);
    for (const block of reached) {
      expect(ids(reached.filter((above) => tree.dominates(above, block)))).toEqual(atEnd[block.id].toArray());
      const frontier = reached.filter(
        (join) =>
          join.predecessors.some((from) => tree.dominates(block, from)) &&
          (join === block || !tree.dominates(block, join)),
      );
      expect(ids(tree.frontier(block))).toEqual(ids(frontier));
    }
  }
});

test("a loop holds the blocks that reach a latch without passing the header", () => {
  for (const graph of randomGraphs(400)) {
    const forest = loops(graph);
    for (const loop of forest.all) {
      const body = new Set([loop.header, ...loop.latches]);
      for (const block of body) {
        if (block === loop.header) continue;
        for (const from of block.predecessors) if (forest.tree.indexOf(from) >= 0) body.add(from);
      }
      expect(ids(loop.blocks)).toEqual(ids([...body]));
      expect(ids(graph.blocks.filter((block) => loop.contains(block)))).toEqual(ids([...body]));
    }
  }
});

test("frequencies rise in nested loops and come back to 1", () => {
  const graph = graphOf([[1], [2], [3, 4], [5], [5], [2, 6], [1, 7], []]);
  expect([...frequencies(graph)]).toEqual([1, 8, 64, 32, 32, 64, 8, 1]);
  expect(graph.blocks.map((block) => loops(graph).depthOf(block))).toEqual([0, 1, 2, 2, 2, 2, 1, 0]);
});

test("a backward problem flows against the edges", () => {
  const { atStart } = solveDataflow(graphOf([[1, 3], [2], [1, 3], []]), {
    direction: "backward",
    top: Infinity,
    boundary: 0,
    meet: Math.min,
    transfer: (_, distance) => distance + 1,
    equals: Object.is,
  });
  expect(atStart).toEqual([2, 3, 2, 1]);
});

test("a chain of 100,000 blocks needs no deep recursion", () => {
  const size = 100_000;
  const graph = graphOf(Array.from({ length: size }, (_, id) => (id < size - 1 ? [id + 1, size - 1] : [])));
  const tree = dominators(graph);
  expect(tree.idom(graph.blocks[size - 1]).id).toBe(0);
  expect(ids(tree.frontier(graph.blocks[5]))).toEqual([size - 1]);
});
