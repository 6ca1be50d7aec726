import type { Slot } from "@passloom/ir";
import {
  familyOf,
  isSlot,
  type MachineInstruction,
  type Register,
  type Repertoire,
  registerOf,
} from "@passloom/machine";

/** If the instruction only loads a register from the whole of a slot, or stores it there, those two. */
export function slotTransferOf(
  repertoire: Repertoire,
  { form, operands }: MachineInstruction,
): { register: Register; slot: Slot } | null {
  if (!familyOf(repertoire, form).move) return null;
  const memory = operands.find(({ mode }) => mode.kind === "memory");
  const register = operands.find(({ mode }) => mode.kind === "register");
  const at = memory?.args.find((arg) => typeof arg !== "number");
  if (!memory || !register || !at || !isSlot(at.base)) return null;
  const isWhole = memory.mode.bits === at.base.size * repertoire.machine.layout.unitBits;
  return isWhole ? { register: registerOf(register), slot: at.base } : null;
}
