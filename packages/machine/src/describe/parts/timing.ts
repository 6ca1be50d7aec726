/** An instruction's `cycles` are a sum, as in the manual: of numbers, of times for operands, and of what data decides. */
import type { Form, Mode, Statement } from "../../model/index.ts";
import { wholeNumber } from "../notation/built-ins.ts";
import { meaningOf } from "../notation/expressions.ts";
import { parseBlock, parseTerm } from "../notation/parse.ts";
import { checkArity, type Scope } from "../notation/scope.ts";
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
    const byMode = operandTime(times, term, scope);
    if (byMode) {
      const operand = timed.get(byMode.name.text) ?? byMode.name.unknown("operand", timed.keys());
      const cycles = operand.modes.map((mode, index) => operand.cycles[index] + byMode.cycles(mode));
      timed.set(byMode.name.text, { ...operand, cycles });
    } else spent.push(spending(term, scope));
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

interface OperandTime {
  readonly name: Phrase;
  readonly cycles: (mode: Mode) => number;
}

/** A column of the timings, as in `fetch(src)`, or `either(dst, 4, 8)`: 4 cycles, but 8 for an operand in memory. */
function operandTime(times: ModeTimes, term: Term, scope: Scope): OperandTime | null {
  if (term.kind !== "name" || !term.args || !(times.has(term.at.text) || term.at.text === "either")) return null;
  const { at, args } = term;
  checkArity(at, args.length, times.has(at.text) ? 1 : 3);
  if (times.has(at.text)) return { name: args[0].at, cycles: (mode) => timeOf(times, at, mode) };
  const [elsewhere, inMemory] = args.slice(1).map((it) => wholeNumber(meaningOf(it, scope), it.at));
  return { name: args[0].at, cycles: ({ kind }) => (kind === "memory" ? inMemory : elsewhere) };
}

/** A mode that lies over another takes the times of both. */
function timeOf(times: ModeTimes, column: Phrase, { name, bits }: Mode): number {
  const timeFor = (mode: string): number =>
    times.get(`${column.text}(${bits})`)?.get(mode) ??
    times.get(column.text)?.get(mode) ??
    column.fail(`the timings give no '${column.text}' for the mode '${mode}'`);
  return name.split(" ").reduce((sum, part) => sum + timeFor(part.split(".")[0]), 0);
}
