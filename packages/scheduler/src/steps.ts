/** Recognises the instructions that add a constant to a register. */
import {
  type Expression,
  evaluate,
  type Immediate,
  type Machine,
  type MachineInstruction,
  type Operand,
  type Register,
  registerOf,
  summaryOf,
} from "@passloom/machine";

export function stepIn(
  machine: Machine,
  { form, operands }: MachineInstruction,
): { register: Register; amount: number } | null {
  const value = summaryOf(form).outcome.transfers.find(({ place }) => place.kind === "operand")?.value;
  if (value?.kind !== "apply" || value.op !== "add" || value.bits !== machine.layout.pointer.bits) return null;
  const summands = value.args.flatMap((arg) => (arg.kind === "operand" ? operands[arg.index] : []));
  const register = summands.find(({ mode }) => mode.kind === "register");
  const constant = summands.find(({ mode, args }) => mode.kind === "immediate" && args.every(isNumber));
  return register && constant ? { register: registerOf(register), amount: constantIn(constant) } : null;
}

function isNumber(arg: Register | Immediate): boolean {
  return typeof arg !== "number" && arg.base === null && arg.modifier === null;
}

/** The operand's value or address, were its registers and symbols zero. */
export function constantIn({ mode, args }: Operand): number {
  const leafValue = (leaf: Expression): bigint => {
    const arg = leaf.kind === "parameter" ? args[leaf.index] : 0;
    return typeof arg === "number" ? 0n : BigInt(arg.offset);
  };
  return Number(BigInt.asIntN(mode.expression.bits, evaluate(mode.expression, leafValue)));
}
