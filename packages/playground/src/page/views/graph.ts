/** Draws a function's control-flow graph, with the lines that the pass added. */
import type { Block, Line } from "../../model/messages.ts";
import { element, figure, shape } from "../dom.ts";
import { highlighted, shortened } from "./code.ts";
import { type Box, layOut, type Size } from "./graph-layout.ts";

/** The layout runs on the page's thread, and its time grows quickly. */
const most = { blocks: 120, edges: 200, lines: 14, characters: 36 };
/** As `.graph text` in the styles has it. */
const metrics = { character: 6.6, line: 15, heading: 22, padding: 8 };

export function graphOf(blocks: readonly Block[], added: ReadonlySet<Line>): Element {
  if (blocks.length === 0) return element("p", { class: "empty" }, "There is no control flow here.");
  const edgeCount = blocks.reduce((sum, { successors }) => sum + successors.length, 0);
  if (blocks.length > most.blocks || edgeCount > most.edges) {
    const counts = `${figure(blocks.length)} blocks and ${figure(edgeCount)} edges`;
    return element("p", { class: "empty" }, `${counts} are too many to draw.`);
  }
  const shown = blocks.map(linesShown);
  const { width, height, boxes, edges } = layOut(blocks, shown.map(sizeOf));
  const graph = shape(
    "svg",
    { class: "graph", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": inWords(blocks) },
    shape("defs", {}, arrowhead("forward"), arrowhead("back")),
    ...edges.map(({ path, isBack }) => {
      const kind = isBack ? "back" : "forward";
      return shape("path", { class: `edge ${kind}`, d: path, "marker-end": `url(#arrow-${kind})` });
    }),
    ...boxes.map((box, index) => blockOf(blocks[index], shown[index], box, added)),
  );
  graph.style.setProperty("--width", `${width}px`);
  return graph;
}

/** A long block keeps its first lines and its last, which say where it goes. */
function linesShown({ lines }: Block): readonly Line[] {
  if (lines.length <= most.lines) return lines;
  const gap = { text: `… ${lines.length - most.lines + 1} more`, sourceLine: null };
  return [...lines.slice(0, most.lines - 4), gap, ...lines.slice(-3)];
}

function textOf({ text }: Line): string {
  return shortened(text.replace(/ \| .*| (no-overflow|class \d+)/g, "").trim(), most.characters);
}

function sizeOf(lines: readonly Line[]): Size {
  const characters = Math.max(8, ...lines.map((line) => textOf(line).length));
  const height = metrics.heading + lines.length * metrics.line + metrics.padding;
  return { width: Math.ceil(characters * metrics.character) + 2 * metrics.padding, height };
}

function blockOf(block: Block, lines: readonly Line[], box: Box, added: ReadonlySet<Line>): SVGElement {
  const { x, y, width, height } = box;
  const rows = lines.map((line, index) => {
    const top = metrics.heading + 3 + index * metrics.line;
    const words = highlighted(textOf(line), (kind, word) => shape("tspan", { class: kind }, word));
    return shape(
      "g",
      { class: added.has(line) ? "line added" : "line", "data-line": line.sourceLine },
      shape("rect", { x: 1, y: top, width: width - 2, height: metrics.line }),
      shape("text", { x: metrics.padding, y: top + 11 }, ...words),
    );
  });
  return shape(
    "g",
    {
      class: block.lines.some((line) => added.has(line)) ? "block changed" : "block",
      transform: `translate(${x} ${y})`,
    },
    shape("rect", { class: "frame", width, height, rx: 6 }),
    shape("path", { class: "rule", d: `M1,${metrics.heading - 1} H${width - 1}` }),
    shape("text", { class: "heading", x: metrics.padding, y: 15 }, block.label),
    ...rows,
  );
}

function arrowhead(kind: string): SVGElement {
  const place = { markerUnits: "userSpaceOnUse", markerWidth: 8, markerHeight: 8, refX: 1, refY: 4, orient: "auto" };
  return shape("marker", { id: `arrow-${kind}`, class: kind, ...place }, shape("path", { d: "M0,0 L8,4 L0,8 Z" }));
}

function inWords(blocks: readonly Block[]): string {
  const sentences = blocks.map(({ label, successors }) =>
    successors.length > 0
      ? `${label} goes to ${successors.map((to) => blocks[to].label).join(" or ")}`
      : `${label} ends`,
  );
  return `${sentences.join(". ")}.`;
}
