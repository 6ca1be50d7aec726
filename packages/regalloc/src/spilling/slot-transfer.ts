import type { Slot } from "@passloom/ir";
import {
  familyOf,
  isSlot,
  type MachineInstruction,
  type Register,
  type Repertoire,
  registerOf,
} from "@passloom/machine";
import type { Home } from "./home.ts";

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

/** A parameter is in its home already, and so may be a piece of a split range. */
export function isHomeMove(
  repertoire: Repertoire,
  instruction: MachineInstruction,
  homes: ReadonlyMap<Register, Home>,
): boolean {
  const transfer = slotTransferOf(repertoire, instruction);
  const home = transfer && homes.get(transfer.register);
  return home?.kind === "slot" && home.slot === transfer?.slot;
}
