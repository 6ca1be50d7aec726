/** An instruction's `cycles` are a sum, as in the manual: of numbers, of times for operands, and of what data decides. */
import type { Form, Mode, Statement } from "../../model/index.ts";
import { parseBlock, parseTerm } from "../notation/parse.ts";
import { spending, statementsOf } from "../notation/statements.ts";
import type { Term } from "../notation/tree.ts";
import type { Entry } from "../source/entry.ts";
import { readTable } from "../source/family.ts";
import type { Phrase } from "../source/phrase.ts";
import type { Context } from "./context.ts";
import { type ModeCatalogue, type Operands, scopeOf } from "./operands.ts";

/** Cycles by column, such as `fetch` or, for one width, `fetch(32)`, and then by the name of the mode. */
export type ModeTimes = ReadonlyMap<string, ReadonlyMap<string, number>>;

export function readModeTimes({ root, faults }: Context, catalogue: ModeCatalogue): ModeTimes {
  const times = new Map<string, Map<string, number>>();
  const rows = faults.map(root.list("timings"), ({ phrase }) => readTable(phrase)).flat();
  faults.map(rows, ([[, modes], ...cells]) => {
    for (const [column, cell] of cells.filter(([, { text }]) => text !== "")) {
      const byMode = times.get(column) ?? new Map<string, number>();
      for (const mode of catalogue.namesOf(modes)) times.set(column, byMode.set(mode, cell.integer()));
    }
  });
  return times;
}

type Timing = Pick<Form, "operands" | "cycles" | "timing" | "typicalExtraCycles">;

export function readTiming(context: Context, times: ModeTimes, member: Entry, operands: Operands): Timing {
  const scope = scopeOf(context, operands);
  const timed = new Map(operands);
  const sum = member.get("cycles") ?? context.root.get("cycles") ?? member.need("cycles");
  const spent: Statement[] = [];
  for (const term of summands(parseTerm(sum.phrase))) {
    if (term.kind !== "name" || term.args?.length !== 1 || !times.has(term.at.text)) spent.push(spending(term, scope));
    else {
      const { at: name } = term.args[0];
      const operand = timed.get(name.text) ?? name.unknown("operand", timed.keys());
      const cycles = operand.modes.map((mode, index) => operand.cycles[index] + timeOf(times, term.at, mode));
      timed.set(name.text, { ...operand, cycles });
    }
  }
  spent.push(...member.list("timing").flatMap(({ phrase }) => statementsOf(parseBlock(phrase), scope)));
  const fixed = (it: Statement): bigint | null =>
    it.kind === "spend" && it.cycles.kind === "constant" ? it.cycles.value : null;
  return {
    operands: [...timed.values()],
    cycles: spent.reduce((total, statement) => total + Number(fixed(statement) ?? 0), 0),
    timing: spent.filter((statement) => fixed(statement) === null),
    typicalExtraCycles: member.integer("typical") ?? 0,
  };
}

function summands(term: Term): Term[] {
  return term.kind === "binary" && term.at.text === "+" ? [...summands(term.left), term.right] : [term];
}

/** A mode that lies over another takes the times of both. */
function timeOf(times: ModeTimes, column: Phrase, { name, bits }: Mode): number {
  const timeFor = (mode: string): number =>
    times.get(`${column.text}(${bits})`)?.get(mode) ??
    times.get(column.text)?.get(mode) ??
    column.fail(`the timings give no '${column.text}' for the mode '${mode}'`);
  return name.split(" ").reduce((sum, part) => sum + timeFor(part.split(".")[0]), 0);
}
