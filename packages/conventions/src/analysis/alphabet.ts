/** Bailey's selection criteria: finitely many C types that between them show all that a convention can do. */
import { type DataLayout, floatType, intType, type Passing, scalarPassing } from "@passloom/ir";
import type { Automaton } from "../placement/automaton.ts";
import { addressPassing } from "../placement/placement.ts";

export interface Criterion {
  /** As C spells it. */
  readonly type: string;
  readonly passing: Passing;
}

/** A signature's parameters: a word over the alphabet. */
export type Word = readonly Criterion[];

export function spellSignature(parameters: Word, result: Criterion | null = null, named?: number): string {
  const types = parameters.map(({ type }) => type);
  const list =
    named === undefined ? types.join(", ") : [...types.slice(0, named), "...", ...types.slice(named)].join(", ");
  return `${result?.type ?? "void"} f(${list || "void"})`;
}

/** Every scalar type, and aggregates of every alignment at each size that the convention could tell apart. */
export function alphabetOf(automaton: Automaton): Criterion[] {
  const { machine } = automaton;
  const scalars = [...scalarsOf(machine.layout), { type: "void *", passing: addressPassing(machine) }];
  const aligns = [...new Set(scalars.map(({ passing }) => passing.align))];
  const members = aligns.flatMap((align) => scalars.find(({ passing }) => passing.align === align) ?? []);
  const sizes = aggregateSizes(automaton);
  const aggregates = members.flatMap((member) =>
    sizes.flatMap((size) => (size % member.passing.size === 0 ? aggregatesOf(automaton, member, size) : [])),
  );
  const wrappedFloats = scalars.filter(({ passing }) => passing.kind === "float");
  return [...scalars, ...aggregates, ...wrappedFloats.flatMap((it) => aggregatesOf(automaton, it, it.passing.size))];
}

function scalarsOf(layout: DataLayout): Criterion[] {
  const integers = Object.entries(layout.integers).flatMap(([name, { bits }]) =>
    (["signed", "unsigned"] as const).map((kind) => ({
      type: kind === "signed" && name !== "char" ? name : `${kind} ${name}`,
      passing: scalarPassing(layout, kind, intType(bits)),
    })),
  );
  const floats = Object.entries(layout.floats).map(([type, { bits }]) => ({
    type,
    passing: scalarPassing(layout, "float", floatType(bits)),
  }));
  const all = [...integers, ...floats];
  const isAlike = (one: Passing, other: Passing): boolean => one.kind === other.kind && one.size === other.size;
  return all.filter((it) => it === all.find(({ passing }) => isAlike(passing, it.passing)));
}

/** Past the room in the registers and a rule's bound, only the size modulo the alignment matters. */
function aggregateSizes({ machine, convention, half, modulus }: Automaton): number[] {
  const { lists, rules } = convention[half];
  const { unitBits, wordBits } = machine.layout;
  const unitsIn = (name: string): number =>
    (machine.registers.find((it) => it.name === name || it.aliases.includes(name))?.bits ?? 0) / unitBits;
  const rooms = Object.values(lists).map((names) => names.reduce((units, name) => units + unitsIn(name), 0));
  const period = Math.max(modulus, convention.slot);
  const run = (first: number, count: number): number[] => Array.from({ length: count }, (_, index) => first + index);
  const bounds = rules.flatMap(({ size }) => size ?? []).filter((bound) => bound < greatestSize);
  const sizes = [
    ...run(1, Math.max((2 * wordBits) / unitBits, ...rooms) + period),
    ...bounds.flatMap((bound) => run(bound - period, 2 * period + 1)),
  ];
  return [...new Set(sizes)].filter((size) => size > 0).sort((one, other) => one - other);
}

/** A bound above this stands for no bound. */
const greatestSize = 2 ** 15;

/** gcc holds an array as one number where it can, but not a struct with a part that has no number's size. */
export function aggregatesOf({ machine }: Automaton, member: Criterion, size: number): Criterion[] {
  const { layout } = machine;
  const count = size / member.passing.size;
  const name = member.type.replace("signed ", "");
  const passing: Passing = { ...addressPassing(machine), kind: "aggregate", size, align: member.passing.align };
  const type = `struct { ${name} m${count > 1 ? `[${count}]` : ""}; }`;
  const whole = Object.values(layout.integers).find(({ bits }) => bits === size * layout.unitBits);
  if (!whole) return [{ type, passing }];
  const held = { type, passing: { ...passing, scalar: count === 1 ? member.passing.type : intType(whole.bits) } };
  return count < 4 ? [held] : [held, { type: `struct { ${name} m[${count - 1}], n; }`, passing }];
}
