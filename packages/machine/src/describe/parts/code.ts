import type { Entry } from "../source/entry.ts";
import type { Phrase } from "../source/phrase.ts";
import type { Context } from "./context.ts";
import type { Operands } from "./operands.ts";

export const operandInCode = /(?<=\{)\w+(?=(\.\w+)?\})/g;
const halfInCode = /(?<=\{\d+\.)\w+(?=\})/g;

/** Lines of assembly, with operands by number. They may be a list, or stand between semicolons. */
export function readCode(context: Context, member: Entry, key: string, operands: Operands): string[] {
  const lines = member.list(key).flatMap(({ phrase }) => phrase.split(/[\n;]/g));
  return lines.map((line) => numbered(context, line, operands));
}

/** A half of a pair is `high` or `low`, or `first` or `second` as they lie in memory. */
export function numbered({ settings }: Context, line: Phrase, operands: Operands): string {
  const names = [...operands.keys()];
  const number = (name: Phrase): Phrase =>
    names.includes(name.text) ? name.reworded(String(names.indexOf(name.text))) : name.unknown("operand", names);
  const [first, second] = settings.layout.byteOrder === "big" ? ["high", "low"] : ["low", "high"];
  const halves = new Map(Object.entries({ high: "high", low: "low", first, second }));
  const half = (name: Phrase): Phrase => name.reworded(halves.get(name.text) ?? name.unknown("half", halves.keys()));
  return line.replace(operandInCode, number).replace(halfInCode, half).text;
}
