/** Ways to choose the signatures to test, as paths through the automaton: Bailey's three, and a leaner fourth. */
import { fail } from "@passloom/ir";
import type { Word } from "./alphabet.ts";
import type { Edge, Graph, Vertex } from "./graph.ts";

export type Selection = "transitions" | "pairs" | "paths" | "short-pairs";

export const selections: Readonly<Record<Selection, (graph: Graph) => Word[]>> = {
  transitions: everyTransition,
  pairs: transitionPairs,
  paths: acyclicPaths,
  "short-pairs": shortPairs,
};

function everyTransition({ vertices }: Graph): Word[] {
  return vertices.flatMap(({ witness, edges }) => edges.map(({ criterion }) => [...witness, criterion]));
}

/** Each transition into a state with each out of it, which exposes a compiler that has a state too many. */
function transitionPairs({ vertices }: Graph): Word[] {
  const followed = new Set<Edge>();
  return depthFirst(vertices[0], (edge, isCycle) => {
    if (followed.has(edge)) return "stop";
    if (isCycle) return "one more";
    followed.add(edge);
    return "go on";
  });
}

/** The same pairs, but each only once and by a shortest path. The search above repeats those that close a cycle. */
function shortPairs({ vertices }: Graph): Word[] {
  const pairs = vertices.flatMap(({ witness, edges }) =>
    edges.flatMap((first) => first.to.edges.map((second) => [...witness, first.criterion, second.criterion])),
  );
  return [...vertices[0].edges.map(({ criterion }) => [criterion]), ...pairs];
}

/** Every path without a cycle, and one step more. There are exponentially many. */
function acyclicPaths({ vertices }: Graph): Word[] {
  return depthFirst(vertices[0], (_, isCycle) => (isCycle ? "stop" : "go on"));
}

const mostVectors = 500_000;

/** `isCycle` says that the edge leads back to a state on the path. */
function depthFirst(start: Vertex, choose: (edge: Edge, isCycle: boolean) => "stop" | "one more" | "go on"): Word[] {
  const words: Word[] = [];
  const onPath = new Set<Vertex>();
  function visit(vertex: Vertex, prefix: Word): void {
    onPath.add(vertex);
    for (const edge of vertex.edges) {
      const word = [...prefix, edge.criterion];
      words.push(word);
      const choice = choose(edge, onPath.has(edge.to));
      if (choice === "go on") visit(edge.to, word);
      if (choice === "one more") for (const { criterion } of edge.to.edges) words.push([...word, criterion]);
    }
    onPath.delete(vertex);
    if (words.length > mostVectors)
      fail(`this selects more than ${mostVectors} signatures`, null, "selecting transitions gives the fewest");
  }
  visit(start, []);
  return words;
}
