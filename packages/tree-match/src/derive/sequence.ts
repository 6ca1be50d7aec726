/** The code that the search finds. */
import {
  type Description,
  type Form,
  type Goal,
  type Mode,
  measureForm,
  type Operand,
  type OperandClass,
  price,
  printOperand,
} from "@passloom/machine";
import { type Fixed, isVariable, type Location, type Variable } from "./trees.ts";

export interface Label {
  readonly kind: "label";
  readonly name: string;
}

/** A constant or a particular register. */
export interface Literal extends Operand {
  readonly kind: "literal";
}

export interface Instruction {
  readonly kind: "instruction";
  readonly form: Form;
  readonly args: readonly (Variable | Literal | Label)[];
  readonly writes: readonly Location[];
  /** The temporary that it helps to compute, if any. */
  readonly serves: Variable | null;
}

export type Step = Instruction | Label;

export interface Size {
  readonly cycles: number;
  readonly units: number;
}

export interface Sequence extends Size {
  readonly steps: readonly Step[];
  readonly axioms: readonly string[];
}

/** The register as this operand, if it can be that. */
export function registerLiteral({ modes }: OperandClass, { register, bits }: Fixed): Literal | null {
  const mode = modes.find(
    ({ kind, parameters: [it] }) =>
      kind === "register" && it.kind === "register" && it.class.members.includes(register),
  );
  return mode?.bits === bits ? { kind: "literal", mode, args: [register] } : null;
}

export function sequenceOf(steps: readonly Step[], axioms: readonly string[]): Sequence {
  const sizes = instructionsIn(steps).map(sizeOf);
  const total = (measure: keyof Size): number => sizes.reduce((sum, size) => sum + size[measure], 0);
  return { steps, axioms: [...new Set(axioms)], cycles: total("cycles"), units: total("units") };
}

export function instructionsIn(steps: readonly Step[]): Instruction[] {
  return steps.filter((step) => step.kind === "instruction");
}

export function sizeOf({ form, args }: Instruction): Size {
  const modes = args.map((arg, index) => (arg.kind === "label" ? form.operands[index].modes[0] : (arg.mode as Mode)));
  return measureForm(form, modes);
}

export function priceFor(goal: Goal, { cycles, units }: Size): number {
  return price(goal, cycles, units);
}

/** The cheapest that differ, the best first. */
export function cheapest(sequences: readonly Sequence[], count: number): Sequence[] {
  const sorted = sequences.toSorted(
    (one, other) => priceFor("speed", one) - priceFor("speed", other) || one.axioms.length - other.axioms.length,
  );
  const formsOf = ({ steps }: Sequence): string =>
    instructionsIn(steps)
      .map(({ form }) => form.id)
      .join();
  const kept = new Map<string, Sequence>();
  for (const sequence of sorted)
    if (kept.size < count && !kept.has(formsOf(sequence))) kept.set(formsOf(sequence), sequence);
  return [...kept.values()];
}

/** The variables and labels, in order of first mention. */
export function namesIn({ steps }: Sequence): (Variable | Label)[] {
  return [...new Set(instructionsIn(steps).flatMap(({ args }) => args.filter((arg) => arg.kind !== "literal")))];
}

/** A line of assembly for each step. */
export function linesOf(
  machine: Description,
  { steps }: Sequence,
  spell: (name: Variable | Label) => string,
): string[] {
  return steps.map((step) => {
    if (step.kind === "label") return `${spell(step)}:`;
    const texts = step.args.map((arg) => (arg.kind === "literal" ? printOperand(machine, arg) : spell(arg)));
    return `${step.form.mnemonic} ${step.form.syntax[0].replace(/\{(\d+)\}/g, (_, index) => texts[index])}`.trim();
  });
}

/** On one line, with temporaries as t1, t2 and so on. */
export function showSequence(machine: Description, sequence: Sequence): string {
  const temporaries = namesIn(sequence).filter((name) => isVariable(name) && name.name === "t");
  return linesOf(machine, sequence, (it) => it.name + (temporaries.indexOf(it) + 1 || "")).join("; ");
}
