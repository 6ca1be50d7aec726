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
  if (!mayFold(repertoire, form)) return null;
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

/** Reaching a far slot could disturb the flags that a form reads. */
function mayFold({ machine }: Repertoire, form: Form): boolean {
  return form.id >= 0 && !summaryOf(form).fixedReads.some((register) => machine.registers[register].bits === 1);
}

/** The one operand that mentions the register, or -1. */
export function soleMention({ operands }: MachineInstruction, register: Register): number {
  let sole = -1;
  for (const [index, { args }] of operands.entries()) {
    for (const arg of args) {
      if (arg === register && sole >= 0) return -1;
      if (arg === register) sole = index;
    }
  }
  return sole;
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
  return serves(
    repertoire,
    instruction,
    register,
    ({ mode }, it) => mode.kind === "register" && repertoire.modesOf(it).hasMemory,
  );
}

function serves(
  repertoire: Repertoire,
  instruction: MachineInstruction,
  register: Register,
  suits: (operand: Operand, operandClass: OperandClass) => boolean,
): boolean {
  const index = soleMention(instruction, register);
  const { form, operands } = instruction;
  if (index < 0 || !mayFold(repertoire, form)) return false;
  const takesIt = (candidate: Form): boolean =>
    suits(operands[index], candidate.operands[index]) &&
    operands.every(({ mode }, at) => at === index || candidate.operands[at].modes.includes(mode));
  return takesIt(form) || familyOf(repertoire, form).forms.some(takesIt);
}
