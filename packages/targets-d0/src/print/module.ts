/** Writes a module of microcode as D0Lang. */
import type { GlobalSymbol } from "@passloom/ir";
import type { Description, MachineModule } from "@passloom/machine";
import { readClauses } from "../words/read-clauses.ts";
import { printDatum } from "./data.ts";
import { Names, octal } from "./names.ts";
import { printRoutine } from "./routine.ts";

/** The text has a character for each byte. The code must be in the state that `repair-hazards` leaves. */
export function printMicrocode({ functions, globals }: MachineModule, machine: Description): string {
  const names = new Names(machine, globals);
  const exported = [...globals.symbols.values()].filter(({ aliasOf, linkage }) => aliasOf && linkage !== "internal");
  const aliasesOf = (symbol: GlobalSymbol): string[] =>
    exported.filter(({ aliasOf }) => aliasOf === symbol).map(({ name }) => names.symbol(name));
  const routines = functions.map((fn) => [
    `ROUTINE[${names.symbol(fn.symbol.name)}];`,
    ...aliasesOf(fn.symbol).map((alias) => `${alias}:`),
    ...printRoutine(names, readClauses(fn)),
  ]);
  const data = globals.data.flatMap((datum) => printDatum(names, datum, aliasesOf(datum.symbol)));
  const registers = [...names.registers]
    .sort((one, other) => one - other)
    .map((register) => `RV[${names.register(register)},${octal(register)}];`);

  const heading = ["TITLE[Compiled];", "AUTOPAGE;", ...inRows(registers)];
  const weak = [...globals.symbols.values()].filter(({ linkage }) => linkage === "weak");
  const declarations = [...weak.map(({ name }) => `WEAK[${names.symbol(name)}];`), ...globals.assembly];
  const parts = [heading, declarations, ...routines, data, ["END;"]];
  return parts.flatMap((lines) => (lines.length > 0 ? `${lines.join("\n")}\n` : [])).join("\n");
}

function inRows(statements: readonly string[], length = 8): string[] {
  return Array.from({ length: Math.ceil(statements.length / length) }, (_, row) =>
    statements.slice(row * length, (row + 1) * length).join(" "),
  );
}
