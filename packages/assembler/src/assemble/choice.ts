/** One way to encode a written instruction, and what becomes of it once symbols have values. */
import {
  type Argument,
  type ConstantParameter,
  type Description,
  type Form,
  type Immediate,
  immediate,
  type Mode,
  type Operand,
  type Register,
} from "@passloom/machine";
import { addressOf, type Section } from "./section.ts";
import { fault } from "./statements.ts";
import type { AssemblySymbol } from "./symbols.ts";
import { isConstant, requireValue, type Term, type Value } from "./values.ts";

/** A constant that is not known yet, or that depends on where the instruction lies. */
export interface Unknown {
  readonly term: Term;
  readonly parameter: ConstantParameter;
}

export interface WrittenOperand {
  readonly mode: Mode;
  readonly args: readonly (Register | Immediate | Unknown)[];
}

export interface Choice {
  readonly form: Form;
  readonly operands: readonly WrittenOperand[];
  readonly units: number;
  readonly unknowns: readonly Unknown[];
}

/** What only the linker can fill in. Without a symbol, it is a fixed address. */
export interface Reference extends Immediate {
  readonly symbol: AssemblySymbol | null;
}

export function isUnknown(arg: WrittenOperand["args"][number]): arg is Unknown {
  return typeof arg === "object" && "term" in arg;
}

export function withTerm({ form, operands, units, unknowns: old }: Choice, from: Term, to: Term): Choice {
  const unknowns = old.map((it) => (it.term === from ? { term: to, parameter: it.parameter } : it));
  const renewed = operands.map(({ mode, args }) => ({
    mode,
    args: args.map((arg) => (isUnknown(arg) ? unknowns[old.indexOf(arg)] : arg)),
  }));
  return { form, operands: renewed, units, unknowns };
}

/** The number for a field. A modifier gives bits, which suit a field with a sign or without. */
export function numberFor({ min, max }: ConstantParameter, { offset, modifier }: Value): number {
  const number = Number(offset);
  return modifier !== null && number < min ? number + (max - min + 1) : number;
}

/** Whether the value is a label at a distance that the assembler itself can tell. */
export function isNearby(parameter: ConstantParameter, { base, minus, modifier }: Value, section: Section): boolean {
  if (parameter.from === "zero" || parameter.from === "region" || minus !== null || modifier !== null) return false;
  return base?.location?.fragment.section === section && !(base.isExported && "" in parameter.relocations);
}

/** The instruction as it stands now. `slack` moves nearby labels that much further from `address`. */
export function resolve(
  machine: Description,
  { form, operands }: Choice,
  section: Section,
  address: number,
  slack = 0,
): { form: Form; operands: Operand[] } {
  function argumentFor({ term, parameter }: Unknown): Immediate | Reference {
    const value = requireValue(machine, term);
    const { base, modifier } = value;
    if (isConstant(value) && parameter.from === "zero") return immediate(numberFor(parameter, value));
    if (base?.location && isNearby(parameter, value, section)) {
      const target = addressOf(base.location) + Number(value.offset);
      return immediate(target + (target > address ? slack : -slack));
    }
    if (value.minus)
      fault(`the distance from '${value.minus.name}' is not known, as the two are in different sections`);
    return { base: base?.name ?? "", offset: Number(value.offset), modifier, symbol: base };
  }
  const known = (arg: WrittenOperand["args"][number]): Argument => (isUnknown(arg) ? argumentFor(arg) : arg);
  return { form, operands: operands.map(({ mode, args }) => ({ mode, args: args.map(known) })) };
}

export function describeRange({ min, max, multipleOf, from }: ConstantParameter): string {
  const range = `${multipleOf > 1 ? `a multiple of ${multipleOf} ` : ""}from ${min} to ${max}`;
  return from === "zero" ? range : `at a distance ${multipleOf > 1 ? "that is " : ""}${range}`;
}
