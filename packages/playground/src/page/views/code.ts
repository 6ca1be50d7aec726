/** Colours IR and the assembly of any target, by the look of its words. */
import { type Child, element, figure } from "../dom.ts";

const words = new RegExp(
  [
    /(?<string>"(?:[^"\\]|\\.)*")/,
    /(?<comment> \| .*| (?:no-overflow|class \d+|align \d+))/,
    /(?<name>[%$][a-z]\w*|[%@]\d+|\b(?:[RSv]\d+|T)\b)/,
    /(?<symbol>@[\w.]+|\.L\w+|\bb\d+\b)/,
    /(?<number>[#$]?-?\b\d\w*)/,
    /(?<operation>(?<=^\s*(?:%\d+ = )?)\.?[a-z][\w.-]*|\b[A-Z]+\d?(?=\[)|\bRETURN\b)/,
    /(?<plain>\w+)/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);

const mostLines = 4000;
const longestLine = 400;

/** `wrap` makes the element of a word, which differs between HTML and SVG. */
export function highlighted(
  whole: string,
  wrap = (kind: string, word: string): Node => element("span", { class: kind }, word),
): Child[] {
  const text = shortened(whole, longestLine);
  const parts: Child[] = [];
  let end = 0;
  for (const { 0: word, index, groups = {} } of text.matchAll(words)) {
    const kind = Object.keys(groups).find((name) => groups[name] !== undefined) ?? "plain";
    if (kind === "plain") continue;
    parts.push(text.slice(end, index), wrap(kind, word));
    end = index + word.length;
  }
  return [...parts, text.slice(end)];
}

export function shortened(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** Shows no more rows than a browser draws without a pause. */
export function rowsOf<Item>(items: readonly Item[], rowOf: (item: Item) => Node): Node[] {
  const rows = items.slice(0, mostLines).map(rowOf);
  const left = items.length - rows.length;
  return left > 0 ? [...rows, element("p", { class: "empty" }, `${figure(left)} more lines are not shown.`)] : rows;
}
