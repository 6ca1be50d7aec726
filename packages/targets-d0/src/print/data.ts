/** Writes a datum as a block of main memory. */
import { type Datum, fail } from "@passloom/ir";
import { type Names, octal } from "./names.ts";

const wordsInStatement = 8;

export function printDatum(names: Names, datum: Datum, aliases: readonly string[]): string[] {
  const { symbol, size, contents, references } = datum;
  if (/^\.(pre)?(init|fini)_array/.test(symbol.section ?? "")) fail("the D0 runs no constructors or destructors");
  const statements = aliases.map((alias) => `LABEL[${alias}];`);
  let done = 0;
  const fillTo = (end: number): void => {
    let last = Math.max(done, Math.min(end, contents.length));
    while (last > done && contents[last - 1] === 0) last--;
    for (; done < last; done = Math.min(done + wordsInStatement, last)) {
      statements.push(`WORDS[${Array.from(contents.subarray(done, Math.min(done + wordsInStatement, last)), octal)}];`);
    }
    if (end > done) statements.push(`SPACE[${octal(end - done)}];`);
    done = end;
  };
  for (const { offset, symbol: target, addend } of references) {
    fillTo(offset);
    statements.push(`POINTER[${names.address(target.name, addend)}];`);
    done++;
  }
  fillTo(size);
  const alignment = symbol.align > 1 ? `,${octal(symbol.align)}` : "";
  return [`BLOCK[${names.symbol(symbol.name)}${alignment}];`, ...statements.map((it) => `        ${it}`)];
}
