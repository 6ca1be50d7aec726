import { MachineInstruction, type Operand } from "../code/index.ts";
import type { Form, Mode } from "../model/index.ts";

export interface Size {
  readonly cycles: number;
  readonly units: number;
}

/** The code behind a pattern. */
export interface Recipe {
  /** With its operands in these modes. */
  measure(modes: readonly Mode[]): Size;
  expand(operands: readonly Operand[]): MachineInstruction[];
}

export function measureForm(form: Form, modes: readonly Mode[], first = 0): Size {
  let cycles = form.cycles + form.typicalExtraCycles;
  let { units } = form;
  for (let index = 0; index < form.operands.length; index++) {
    const operand = form.operands[index];
    cycles += operand.cycles[operand.modes.indexOf(modes[first + index])] ?? 0;
    units += modes[first + index].units;
  }
  return { cycles, units };
}

export function sum(sizes: readonly Size[]): Size {
  return sizes.reduce((total, size) => ({ cycles: total.cycles + size.cycles, units: total.units + size.units }), {
    cycles: 0,
    units: 0,
  });
}

/** Instructions in a row, each taking the next of the operands. */
export function formsRecipe(...forms: Form[]): Recipe {
  const starts = forms.map((_, index) => forms.slice(0, index).reduce((n, { operands }) => n + operands.length, 0));
  return {
    measure: (modes) =>
      forms.length === 1
        ? measureForm(forms[0], modes)
        : sum(forms.map((form, index) => measureForm(form, modes, starts[index]))),
    expand: (operands) =>
      forms.map(
        (form, index) =>
          new MachineInstruction(form, operands.slice(starts[index], starts[index] + form.operands.length)),
      ),
  };
}

export type Goal = "speed" | "size";

/** One number to minimise. Whichever of time and space is not the goal breaks ties. */
export function price(goal: Goal, cycles: number, units: number): number {
  return goal === "speed" ? cycles * 16 + units : units * 64 + cycles;
}

export function priceOf(goal: Goal, code: readonly MachineInstruction[]): number {
  const sizes = code.map(({ form, operands }) =>
    measureForm(
      form,
      operands.map(({ mode }) => mode),
    ),
  );
  const { cycles, units } = sum(sizes);
  return price(goal, cycles, units);
}
