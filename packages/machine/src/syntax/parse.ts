/** Reads lines of assembly as machine code, for the selector's rules and the text form. */
import { type Argument, type Immediate, immediate, MachineInstruction, type Operand } from "../code/index.ts";
import { lengthOf } from "../encoding/encode.ts";
import { type Description, type Form, isAvailable, type Mode } from "../model/index.ts";
import type { Formula } from "./formula.ts";
import { combinations, LineMatcher, type OperandReading, splitMnemonic } from "./match.ts";
import { vocabularyOf } from "./vocabulary.ts";

/** Gives the block or slot that a name such as `@b3` or `@s0` stands for. */
export type LocalNames = (name: string) => Immediate["base"] | undefined;

/**
 * Every reading of one line that the machine has: those with the very mnemonic first, and then the shortest first.
 * Any parameter takes a virtual register, a symbol or a constant of any size, so callers filter with `fits`.
 */
export function parseCandidates(machine: Description, text: string, names?: LocalNames): MachineInstruction[] {
  return candidatesAmong(machine, text, (mnemonic) => vocabularyOf(machine).forms.get(mnemonic) ?? [], names);
}

export function candidatesAmong(
  machine: Description,
  text: string,
  formsOf: (mnemonic: string) => readonly Form[],
  names?: LocalNames,
): MachineInstruction[] {
  const [mnemonic, operandText] = splitMnemonic(text);
  const matcher = new LineMatcher(vocabularyOf(machine), operandText);
  const candidates = formsOf(mnemonic).flatMap((form) => {
    const readings = isAvailable(machine, form) ? matcher.operandsOf(form) : null;
    const choices = readings ? combinations(readings.map((each) => operandsAmong(machine, each, names))) : [];
    return choices.map((operands) => new MachineInstruction(form, operands));
  });
  const isOther = ({ form }: MachineInstruction): number => Number(form.mnemonic !== mnemonic);
  return candidates.sort((one, other) => isOther(one) - isOther(other) || lengthOf(one) - lengthOf(other));
}

/** Every reading of one operand among `modes`, shortest first. */
export function parseOperandCandidates(
  machine: Description,
  text: string,
  modes: readonly Mode[],
  names?: LocalNames,
): Operand[] {
  const matcher = new LineMatcher(vocabularyOf(machine), text);
  const readings = matcher.operandAt(0, modes).filter(({ end }) => end === matcher.tokens.length);
  return operandsAmong(machine, readings, names).sort((one, other) => one.mode.units - other.mode.units);
}

function operandsAmong(machine: Description, readings: readonly OperandReading[], names?: LocalNames): Operand[] {
  return readings.flatMap(({ mode, args: written }) => {
    const args = written.map((arg): Argument | null => (typeof arg === "number" ? arg : immediateOf(arg, names)));
    return isAvailable(machine, mode) && args.every((arg) => arg !== null) ? [{ mode, args }] : [];
  });
}

/** Gives null for more than an address plus a number, under one modifier. */
function immediateOf(formula: Formula, names?: LocalNames): Immediate | null {
  switch (formula.kind) {
    case "number":
      return immediate(Number(formula.value));
    case "symbol":
      return immediate(0, formula.name);
    case "local": {
      const base = names?.(formula.name);
      return base ? immediate(0, base) : null;
    }
    case "modified": {
      const inner = immediateOf(formula.operand, names);
      return inner && inner.modifier === null ? immediate(inner.offset, inner.base, formula.modifier) : null;
    }
    case "binary": {
      const { op, left, right } = formula;
      const [term, addend] = op === "+" && left.kind === "number" ? [right, left] : [left, right];
      const value = addend.kind === "number" && (op === "+" || op === "-") ? immediateOf(term, names) : null;
      if (!value || addend.kind !== "number") return null;
      return immediate(value.offset + Number(addend.value) * (op === "+" ? 1 : -1), value.base, value.modifier);
    }
    case "float":
      return null;
  }
}
