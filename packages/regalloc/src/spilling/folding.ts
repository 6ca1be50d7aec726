import {
  type Form,
  familyOf,
  isFlagsOnly,
  type MachineInstruction,
  type Mode,
  type Operand,
  type OperandClass,
  type Register,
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

/** The one operand that mentions the register, or -1. */
export function soleMention({ operands }: MachineInstruction, register: Register): number {
  const mentions = operands.flatMap(({ args }, index) => args.flatMap((arg) => (arg === register ? index : [])));
  return mentions.length === 1 ? mentions[0] : -1;
}

/** The mode that the operand would have in the class, if `register` were in another bank. */
export function modeInBank(
  repertoire: Repertoire,
  operand: Operand,
  operandClass: OperandClass,
  register: Register,
  bank: number,
): Mode | null {
  const isWhole = operand.mode.kind === "register";
  const mode = isWhole
    ? repertoire.registerMode(operandClass, bank)
    : operandClass.modes.find((it) => it === operand.mode);
  const parameter = mode?.parameters[operand.args.indexOf(register)];
  return mode && parameter?.kind === "register" && repertoire.choicesIn(parameter.class).banks.includes(bank)
    ? mode
    : null;
}

/** Whether the instruction could work on the register in that bank, with no move. */
export function servesInBank(
  repertoire: Repertoire,
  instruction: MachineInstruction,
  register: Register,
  bank: number,
): boolean {
  return serves(
    repertoire,
    instruction,
    register,
    (operand, it) => modeInBank(repertoire, operand, it, register, bank) !== null,
  );
}

/** Likewise, in memory. */
export function servesInMemory(repertoire: Repertoire, instruction: MachineInstruction, register: Register): boolean {
  const hasMemory = ({ modes }: OperandClass): boolean => modes.some(({ kind }) => kind === "memory");
  return serves(repertoire, instruction, register, ({ mode }, it) => mode.kind === "register" && hasMemory(it));
}

function serves(
  repertoire: Repertoire,
  instruction: MachineInstruction,
  register: Register,
  suits: (operand: Operand, operandClass: OperandClass) => boolean,
): boolean {
  const index = soleMention(instruction, register);
  const operand = instruction.operands[index];
  return (
    index >= 0 && fold(repertoire, instruction, index, false, (it) => (suits(operand, it) ? operand : null)) !== null
  );
}
