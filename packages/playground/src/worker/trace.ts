/** Records what each pass does to each function. */
import type { Unit } from "@passloom/ir";
import type { Machine } from "@passloom/machine";
import { diffArrays } from "diff";
import type { Code, DiffLine, Line, Step } from "../model/messages.ts";
import { type Snapshot, snapshotsOf } from "./snapshot.ts";

const nothing: Snapshot = { code: { lines: [], blocks: [] }, keys: [] };
/** Past this, a diff takes seconds, and says no more than "all of it". */
const maxEditLength = 2000;

export class Trace {
  readonly steps: Step[] = [];
  private last = new Map<string, Snapshot>();

  record(pass: string, unit: Unit, machine: Machine): void {
    const snapshots = snapshotsOf(unit, machine);
    const diffs = new Map<string, DiffLine[]>();
    for (const name of new Set([...snapshots.keys(), ...this.last.keys()])) {
      const [before, after] = [this.last.get(name) ?? nothing, snapshots.get(name) ?? nothing];
      // Steps share the code that they leave alone, which keeps the message to the page small.
      if (haveSameText(before.code, after.code)) snapshots.set(name, { ...after, code: before.code });
      else diffs.set(name, diffOf(before, after));
    }
    this.steps.push({ pass, diffs, code: new Map([...snapshots].map(([name, { code }]) => [name, code])) });
    this.last = snapshots;
  }
}

function haveSameText({ lines }: Code, other: Code): boolean {
  return lines.length === other.lines.length && lines.every(({ text }, index) => text === other.lines[index].text);
}

function diffOf(before: Snapshot, after: Snapshot): DiffLine[] {
  const marked = (change: DiffLine["change"], lines: readonly Line[]): DiffLine[] =>
    lines.map((line) => ({ change, line }));
  const stretches = diffArrays([...before.keys], [...after.keys], { maxEditLength });
  if (!stretches) return [...marked("removed", before.code.lines), ...marked("added", after.code.lines)];
  const [old, fresh] = [[...before.code.lines], [...after.code.lines]];
  return stretches.flatMap(({ added, removed, count }) => {
    const lost = added ? [] : old.splice(0, count);
    return removed ? marked("removed", lost) : marked(added ? "added" : "same", fresh.splice(0, count));
  });
}
