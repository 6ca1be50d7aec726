/** Families: one entry that stands for many, once for each row of its tables. */
import { type Entry, fill, type Row } from "./entry.ts";
import type { Phrase } from "./phrase.ts";

export type Tables = ReadonlyMap<string, readonly Row[]>;

const largestFamily = 4096;

/** A table is lines of cells, two or more spaces apart, under a line of names. A dot is an empty cell. */
export function readTable(table: Phrase): Row[] {
  const lines = table.split(/\n/g).filter(({ text }) => !text.startsWith("# "));
  const [names, ...rows] = lines.map((line) => line.split(/\s{2,}|\t/g));
  if (rows.length === 0) table.fail("a table needs a line of names and at least one row");
  return rows.map((cells) => {
    if (cells.length !== names.length) {
      cells[0].fail(`this row has ${cells.length} cells, not ${names.length}`, "cells are two or more spaces apart");
    }
    return new Map(cells.map((cell, index) => [names[index].text, cell.text === "." ? cell.reworded("") : cell]));
  });
}

/** Every combination of a row from each table that the entry names in `for`, and from its own `table`. */
export function rowsOf(family: Entry, tables: Tables): Row[] {
  const factors = family.list("for").flatMap((choice) => {
    if (!choice.isMap) return [chosenRows(choice.phrase, tables)];
    const columns = choice.fields().map(({ key }) => key.text);
    return columns.map((name) => choice.list(name).map(({ phrase }): Row => new Map([[name, phrase]])));
  });
  const own = family.get("table");
  if (own) factors.push(readTable(own.phrase));
  if (factors.reduce((count, rows) => count * rows.length, 1) > largestFamily) {
    family.phrase.fail(`a family may have at most ${largestFamily} members`);
  }
  return factors.reduce<Row[]>(
    (rows, factor) => rows.flatMap((row) => factor.map((more) => extend(row, more))),
    [new Map()],
  );
}

/** `sizes` is all of a table, `sizes w l` the rows that begin with `w` and `l`, and `sizes except b` the others. */
function chosenRows(choice: Phrase, tables: Tables): Row[] {
  const [name = choice, ...words] = choice.words();
  const rows = tables.get(name.text) ?? name.unknown("table", tables.keys());
  const excludes = words.length === 0 || words[0].text === "except";
  const keys = rows.map((row) => [...row.values()][0].text);
  const named = words.slice(Number(excludes)).map((key) => rows[keys.indexOf(key.text)] ?? key.unknown("row", keys));
  return excludes ? rows.filter((row) => !named.includes(row)) : named;
}

/** A later table's cells may use an earlier one's variables. */
function extend(row: Row, more: Row): Row {
  return new Map([...row, ...[...more].map(([name, cell]) => [name, fill(cell, row)] as const)]);
}
