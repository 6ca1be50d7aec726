/**
 * An assembler shortens a call only if it knows where the callee lies, and GNU's doubts that of a global symbol. So
 * calls of a global function in its own file and section go to a local label.
 */
import { immediate, type MachineFunction, type MachineInstruction, type Operand, summaryOf } from "@passloom/machine";
import type { SectionPlan } from "./sections.ts";

export class NearCalls {
  private readonly byName: Map<string, MachineFunction>;
  private readonly called = new Set<MachineFunction>();

  constructor(
    functions: readonly MachineFunction[],
    private readonly sections: SectionPlan,
  ) {
    this.byName = new Map(
      functions.filter(({ symbol }) => symbol.linkage !== "weak").map((fn) => [fn.symbol.name, fn]),
    );
    for (const fn of functions) {
      for (const { instructions } of fn.blocks) {
        for (const instruction of instructions) {
          const callee = this.calleeOf(fn, instruction);
          if (callee && callee.symbol.linkage !== "internal") this.called.add(callee);
        }
      }
    }
  }

  /** The label that the function needs besides its name, if any. */
  labelOf(fn: MachineFunction): string | null {
    return this.called.has(fn) ? `.L${fn.symbol.name}.entry` : null;
  }

  /** The instruction to print, and whether the assembler should choose its reach. */
  spell(fn: MachineFunction, instruction: MachineInstruction): { instruction: MachineInstruction; relaxed: boolean } {
    const callee = this.calleeOf(fn, instruction);
    const label = callee && this.labelOf(callee);
    if (!label) return { instruction, relaxed: callee !== undefined || targetOf(instruction)?.mode.kind !== "memory" };
    const { form, operands } = instruction;
    const target = { mode: operands[operands.length - 1].mode, args: [immediate(0, label)] };
    return { instruction: instruction.with(form, operands.with(-1, target)), relaxed: true };
  }

  private calleeOf(fn: MachineFunction, instruction: MachineInstruction): MachineFunction | undefined {
    const target = targetOf(instruction);
    const [arg, other] = target && (target.mode.kind === "memory" || instruction.form.relaxed) ? target.args : [];
    if (other !== undefined || typeof arg !== "object" || typeof arg.base !== "string" || arg.offset !== 0)
      return undefined;
    const callee = this.byName.get(arg.base);
    return callee && this.sections.ofFunction(callee) === this.sections.ofFunction(fn) ? callee : undefined;
  }
}

function targetOf({ form, operands }: MachineInstruction): Operand | undefined {
  const control = form.id < 0 ? "none" : summaryOf(form).control;
  return control === "call" || control === "jump" ? operands.at(-1) : undefined;
}
