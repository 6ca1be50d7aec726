/** The help, which is made from the table of commands. */
import type { Command } from "./command.ts";

const expressions = `Expressions have numbers, 'c', names, ( ), + - * / & | ^, comparisons, && and ||.
  count, &count, table[2]     a variable, its address, and a word of an array
  [ADDRESS], [ADDRESS:N]      a word of memory, and N addresses of it
  sp, $sp, pc                 a register; the $ is needed only if a symbol has the same name
  0x1f, 0o37, 31.             plain digits are decimal, but octal on the D0; a COUNT is always decimal`;

export function helpLine({ names: [name, ...others], parameters, summary }: Command): string {
  return `  ${`${name} ${parameters}`.padEnd(30)} ${summary}${others.length > 0 ? ` (${others.join(", ")})` : ""}`;
}

export function helpLines(groups: Readonly<Record<string, readonly Command[]>>): string[] {
  const lines = Object.entries(groups).flatMap(([title, commands]) => [`${title}:`, ...commands.map(helpLine)]);
  return [...lines, ...expressions.split("\n")];
}
