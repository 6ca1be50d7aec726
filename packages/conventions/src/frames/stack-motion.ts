import {
  evaluate,
  hasSideEffects,
  type MachineInstruction,
  type Mode,
  type Operand,
  type Register,
  stepOf,
  summaryOf,
} from "@passloom/machine";

/** A mode belongs to one machine, and so does a stack pointer. */
const steps = new WeakMap<Mode, number>();

/** What evaluating the operand adds to the stack pointer. */
export function operandMotion({ mode, args }: Operand, stackPointer: Register): number {
  if (args[0] !== stackPointer || !hasSideEffects(mode)) return 0;
  if (!steps.has(mode)) steps.set(mode, stepOf(mode, stackPointer));
  return steps.get(mode) as number;
}

const probe = 0x1000n;

/** What the instruction's own effect adds to the stack pointer. */
export function effectMotion({ form }: MachineInstruction, stackPointer: Register): number {
  const { outcome, fixedWrites } = summaryOf(form);
  if (!fixedWrites.includes(stackPointer)) return 0;
  const transfer = outcome.transfers.find(({ place }) => place.kind === "register" && place.register === stackPointer);
  return transfer ? Number(evaluate(transfer.value, () => probe) - probe) : 0;
}
