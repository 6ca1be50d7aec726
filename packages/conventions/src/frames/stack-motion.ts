import {
  evaluate,
  hasSideEffects,
  type MachineInstruction,
  type Operand,
  type Register,
  stepOf,
  summaryOf,
} from "@passloom/machine";

/** What evaluating the operand adds to the stack pointer. */
export function operandMotion({ mode, args }: Operand, stackPointer: Register): number {
  return hasSideEffects(mode) && args[0] === stackPointer ? stepOf(mode, stackPointer) : 0;
}

const probe = 0x1000n;

/** What the instruction's own effect adds to the stack pointer. */
export function effectMotion({ form }: MachineInstruction, stackPointer: Register): number {
  const { outcome, fixedWrites } = summaryOf(form);
  if (!fixedWrites.includes(stackPointer)) return 0;
  const transfer = outcome.transfers.find(({ place }) => place.kind === "register" && place.register === stackPointer);
  return transfer ? Number(evaluate(transfer.value, () => probe) - probe) : 0;
}
