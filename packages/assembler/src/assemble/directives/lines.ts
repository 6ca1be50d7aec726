/** Directives that tie code to the lines of its source. */
import { fault } from "../statements.ts";
import type { Directives } from "./operands.ts";

const mostFiles = 0xffff;
const mostLines = 2 ** 31;

export const lineDirectives: Directives = {
  file({ lines }, operands) {
    if (!/\d/.test(operands.peek())) {
      const name = operands.peek() === '"' ? operands.string() : operands.rest();
      lines.unitName ??= name;
      return;
    }
    const number = operands.constant(0, mostFiles);
    const first = operands.string();
    const second = operands.peek() === '"' ? operands.string() : null;
    operands.rest();
    lines.areWritten = true;
    lines.files[number] = second === null ? first : second.startsWith("/") ? second : `${first}/${second}`;
  },
  loc(assembly, operands) {
    const { lines, section } = assembly;
    const [file, line] = [operands.constant(0, mostFiles), operands.constant(0, mostLines)];
    const column = /\d/.test(operands.peek()) ? operands.constant(0, mostLines) : 0;
    // Views are not told apart, but gcc's debugging sections refer to them by name.
    const view = /\bview\s+([.$A-Za-z_][\w.$]*)/.exec(operands.rest())?.[1];
    if (view) assembly.symbol(view).equals = 0;
    if (lines.files[file] === undefined) fault(`there is no file number ${file}`, `write .file ${file} "NAME" first`);
    if (section.hasContents) lines.add({ file, line, column }, section.here);
  },
};
