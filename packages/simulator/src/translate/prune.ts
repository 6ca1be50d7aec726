/** Removes the assignments that nothing reads. Most of them compute flags that the next instruction sets again. */
import { type Line, variablesIn } from "./script.ts";

/** `live` holds the variables that are read after the lines, and is left holding those read before they are set. */
export function prune(lines: readonly Line[], live: Set<string>): Line[] {
  const kept: Line[] = [];
  for (let index = lines.length - 1; index >= 0; index--) {
    const line = pruneLine(lines[index], live);
    if (!line) continue;
    if (line.kind !== "loop") addAll(live, variablesIn(line.text));
    kept.push(line);
  }
  return kept.reverse();
}

function pruneLine(line: Line, live: Set<string>): Line | null {
  switch (line.kind) {
    case "set":
      return live.delete(line.variable) || line.mayFault ? line : null;
    case "do":
      return line;
    case "if": {
      const liveIfSet = new Set(live);
      const [ifSet, ifClear] = [prune(line.ifSet, liveIfSet), prune(line.ifClear, live)];
      addAll(live, liveIfSet);
      return ifSet.length + ifClear.length > 0 ? { kind: "if", text: line.text, ifSet, ifClear } : null;
    }
    case "loop":
      for (;;) {
        const [liveAtStart, count] = [new Set(live), live.size];
        const body = prune(line.body, liveAtStart);
        addAll(live, liveAtStart);
        if (live.size === count) return { kind: "loop", body };
      }
  }
}

function addAll(live: Set<string>, variables: Iterable<string>): void {
  for (const variable of variables) live.add(variable);
}
