/** Places the blocks and edges of a control-flow graph, with dagre. */
import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel, type Point } from "@dagrejs/dagre";
import type { Block } from "../../model/messages.ts";

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** By its top left corner. */
export type Box = Point & Size;

export interface Edge {
  readonly path: string;
  /** Whether it goes up the page, and so closes a loop. */
  readonly isBack: boolean;
}

export interface Drawing extends Size {
  readonly boxes: readonly Box[];
  readonly edges: readonly Edge[];
}

const margin = 16;
const loopReach = 26;

export function layOut(blocks: readonly Block[], sizes: readonly Size[]): Drawing {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>();
  graph.setGraph({ nodesep: 24, edgesep: 16, ranksep: 36, marginx: margin, marginy: margin });
  // dagre gives a block's edge to itself a whole node's room, so those are drawn here, in a margin at its side.
  const loops = blocks.map(({ successors }, index) => successors.includes(index));
  for (const [index, { width, height }] of sizes.entries()) {
    graph.setNode(`${index}`, { width: width + (loops[index] ? loopReach : 0), height });
  }
  for (const [from, { successors }] of blocks.entries()) {
    for (const to of successors) if (to !== from) graph.setEdge(`${from}`, `${to}`, {});
  }
  layout(graph);
  const boxes = sizes.map((size, index): Box => {
    const { x = 0, y = 0, width, height } = graph.node(`${index}`);
    return { ...size, x: x - width / 2, y: y - height / 2 };
  });
  const between = graph.edges().map((edge): Edge => {
    const [from, to] = [boxes[Number(edge.v)], boxes[Number(edge.w)]];
    return edgeBetween(from, to, graph.edge(edge).points?.slice(1, -1) ?? []);
  });
  const { width = 0, height = 0 } = graph.graph();
  return { width, height, boxes, edges: [...between, ...boxes.filter((_, index) => loops[index]).map(loopOn)] };
}

/** Leaves and enters at right angles, and passes through the points that dagre kept clear. */
function edgeBetween(from: Box, to: Box, via: readonly Point[]): Edge {
  const isBack = to.y < from.y;
  const port = (box: Box, isTop: boolean, towards: Point): Point => ({
    x: Math.max(box.x + 12, Math.min(box.x + box.width - 12, towards.x)),
    y: isTop ? box.y : box.y + box.height,
  });
  const end = port(to, !isBack, via[via.length - 1]);
  // The arrow's head takes the last stretch.
  const points = [port(from, isBack, via[0]), ...via, { x: end.x, y: end.y + (isBack ? 7 : -7) }];
  const curves = points.slice(1).map(({ x, y }, index) => {
    const middle = (points[index].y + y) / 2;
    return `C${points[index].x},${middle} ${x},${middle} ${x},${y}`;
  });
  return { path: `M${points[0].x},${points[0].y} ${curves.join(" ")}`, isBack };
}

function loopOn({ x, y, width, height }: Box): Edge {
  const [side, top, bottom] = [x + width, y + 11, y + height - 11];
  return { path: `M${side},${bottom} h14 q7,0 7,-7 V${top + 7} q0,-7 -7,-7 h-7`, isBack: true };
}
