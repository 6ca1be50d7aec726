/** What Select finds, in words. */
import { floatType, intType, type Opcode, type Type } from "@passloom/ir";
import type { Description, Machine } from "@passloom/machine";
import { showGoal } from "./goal.ts";
import { type Derivation, select } from "./select.ts";
import { type Sequence, showSequence } from "./sequence.ts";

export interface DerivationReport {
  readonly sequences: readonly { readonly operation: string; readonly lines: readonly string[] }[];
  /** Operations such as `divu i16`: those that instructions or written rules do, and those that nothing does. */
  readonly covered: readonly string[];
  readonly uncovered: readonly string[];
  readonly trace: readonly string[];
}

/** With `traced`, the report is of the operations that it accepts, and has their search and their alternatives. */
export function reportDerivation(machine: Machine, traced?: (operation: string) => boolean): DerivationReport {
  const trace: string[] = [];
  const isShown = traced ?? (() => true);
  const { derivations, covered, uncovered } = select(machine, (need) =>
    traced?.(need) ? (line) => trace.push(line) : undefined,
  );
  const floats = floatOperations(machine);
  const floatsWhere = (has: boolean): string[] => floats.filter((it) => it.has === has).map(({ name }) => name);
  return {
    sequences: derivations
      .filter(({ need }) => isShown(need))
      .map((it) => ({ operation: it.need, lines: linesFor(machine, it, traced !== undefined) })),
    covered: [...covered, ...floatsWhere(true)].filter(isShown),
    uncovered: [...uncovered, ...floatsWhere(false)].filter(isShown),
    trace,
  };
}

function linesFor(
  machine: Description,
  { need, goal, sequences, rule }: Derivation,
  withAlternatives: boolean,
): string[] {
  const [best, ...others] = sequences;
  const priced = (it: Sequence): string => `${showSequence(machine, it)}  (time ${it.cycles}, space ${it.units})`;
  return [
    `${need}: ${showGoal(machine, goal)}`,
    `  ${priced(best)}`,
    ...(best.axioms.length > 0 ? [`  by ${best.axioms.join(", ")}`] : []),
    ...(withAlternatives ? others.map((other) => `  or ${priced(other)}`) : []),
    ...(rule ? [] : ["  not for the selector, which takes only straight code on registers that it allocates"]),
  ];
}

/** No axiom holds for floats, so these are covered only by instructions and written rules. */
function floatOperations(machine: Machine): { name: string; has: boolean }[] {
  const word = intType(machine.layout.wordBits);
  const types = [...new Set(Object.values(machine.layout.floats).map(({ bits }) => floatType(bits)))];
  const ask = (op: Opcode, type: Type, from?: Type): { name: string; has: boolean } => ({
    name: from ? `${op} ${from.name} to ${type.name}` : `${op} ${type.name}`,
    has: machine.cost(op, type, from) < Infinity,
  });
  return types.flatMap((type) => [
    ...(["fadd", "fsub", "fmul", "fdiv", "fneg", "feq", "flt", "fle"] as const).map((op) => ask(op, type)),
    ...[ask("itof", type, word), ask("utof", type, word), ask("ftoi", word, type), ask("ftou", word, type)],
    ...types.filter((other) => other !== type).map((other) => ask("ftof", type, other)),
  ]);
}
