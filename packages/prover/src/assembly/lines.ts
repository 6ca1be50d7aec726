/** Reads lines of assembly, which may define labels and branch to them. */
import type { SomeInstruction } from "../execution/code.ts";
import { addressesOf } from "../execution/sequence.ts";
import type { Start } from "../execution/state.ts";
import type { Term } from "../terms/term.ts";
import { readLine } from "./line.ts";
import type { Names } from "./names.ts";

const label = /^\s*([\w.$]+):/;

/** Calls `refuse` with the index and the instruction of a line that nothing fits. */
export function readLines(
  names: Names,
  start: Start,
  lines: readonly string[],
  refuse: (index: number, instruction: string) => never,
): SomeInstruction[] {
  const labels: { name: string; line: number }[] = [];
  const instructions = lines.map((written, line) => {
    let rest = written;
    for (let found = label.exec(rest); found; found = label.exec(rest)) {
      labels.push({ name: found[1], line });
      rest = rest.slice(found[0].length);
    }
    return rest.trim();
  });

  function lineOf(name: string, here: number): number | undefined {
    if (name === ".") return here;
    const [, number, direction] = /^(\d+)([fb])$/.exec(name) ?? [];
    const named = labels.filter((it) => it.name === (number ?? name)).map(({ line }) => line);
    return direction === "b" ? named.findLast((line) => line <= here) : named.find((line) => !direction || line > here);
  }

  function readAll(addressOf: (line: number) => Term): SomeInstruction[][] {
    return instructions.map((instruction, index) => {
      names.labelled = (name) => {
        const line = lineOf(name, index);
        return line === undefined ? null : addressOf(line);
      };
      return instruction === "" ? [] : (readLine(names, instruction) ?? refuse(index, instruction));
    });
  }

  // The first reading gives the lengths, and with them the labels' addresses.
  let usesLabels = false;
  const draft = readAll(() => {
    usesLabels = true;
    return start.end;
  });
  if (!usesLabels) return draft.flat();
  const addresses = addressesOf(start, draft.flat());
  return readAll((line) => addresses[draft.slice(0, line).flat().length]).flat();
}
