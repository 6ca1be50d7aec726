import type { Entry } from "../source/entry.ts";
import type { Phrase } from "../source/phrase.ts";
import type { Operands } from "./operands.ts";

export const operandInCode = /(?<=\{)\w+(?=\})/g;

/** Lines of assembly, with operands by number. They may be a list, or stand between semicolons. */
export function readCode(member: Entry, key: string, operands: Operands): string[] {
  const lines = member.list(key).flatMap(({ phrase }) => phrase.split(/[\n;]/g));
  return lines.map((line) => numbered(line, operands));
}

export function numbered(line: Phrase, operands: Operands): string {
  const names = [...operands.keys()];
  const number = (name: Phrase): Phrase =>
    names.includes(name.text) ? name.reworded(String(names.indexOf(name.text))) : name.unknown("operand", names);
  return line.replace(operandInCode, number).text;
}
