import {
  type Form,
  familyOf,
  isFlagsOnly,
  type MachineInstruction,
  type Operand,
  type OperandClass,
  type Repertoire,
  summaryOf,
} from "@passloom/machine";

/**
 * The instruction, or a sibling that does the same job, with operand `index` as `make` gives it for the sibling's
 * operand class. Where its flags are wanted, a sibling that might set them differently will not do.
 */
export function fold(
  repertoire: Repertoire,
  instruction: MachineInstruction,
  index: number,
  flagsAreLive: boolean,
  make: (operand: OperandClass) => Operand | null,
): MachineInstruction | null {
  const { form } = instruction;
  const { machine } = repertoire;
  // Reaching a far slot could disturb the flags that it reads.
  if (form.id < 0 || summaryOf(form).fixedReads.some((register) => machine.registers[register].bits === 1)) return null;
  const siblings: readonly Form[] = flagsAreLive && !isFlagsOnly(form) ? [] : familyOf(repertoire, form).forms;
  for (const candidate of [form, ...siblings]) {
    const operands = instruction.operands.map((operand, position) => {
      const operandClass = candidate.operands[position];
      if (position === index) return make(operandClass);
      return operandClass.modes.includes(operand.mode) ? operand : null;
    });
    if (operands.every((operand) => operand !== null)) return instruction.with(candidate, operands);
  }
  return null;
}
