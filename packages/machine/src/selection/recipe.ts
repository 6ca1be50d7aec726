import { MachineInstruction, type Operand } from "../code/index.ts";
import type { Form, Macro, Mode } from "../model/index.ts";

export interface Size {
  readonly cycles: number;
  readonly units: number;
}

/** The code behind a pattern. */
export interface Recipe {
  readonly source: readonly Form[] | Macro;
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
export class FormsRecipe implements Recipe {
  constructor(readonly source: readonly Form[]) {}

  measure(modes: readonly Mode[]): Size {
    if (this.source.length === 1) return measureForm(this.source[0], modes);
    let [cycles, units, first] = [0, 0, 0];
    for (const form of this.source) {
      const size = measureForm(form, modes, first);
      [cycles, units, first] = [cycles + size.cycles, units + size.units, first + form.operands.length];
    }
    return { cycles, units };
  }

  expand(operands: readonly Operand[]): MachineInstruction[] {
    const left = operands.slice();
    return this.source.map((form) => new MachineInstruction(form, left.splice(0, form.operands.length)));
  }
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
