import type { Slot } from "@passloom/ir";
import type { Mode, Register } from "../model/index.ts";
import type { MachineBlock } from "./function.ts";

/** A number, or an address plus a number. */
export interface Immediate {
  /** A symbol's name; a block; or a slot, which stands for its distance from the stack pointer until frames are laid. */
  readonly base: string | MachineBlock | Slot | null;
  /** For a register list, its mask. */
  readonly offset: number;
  /** The name of a modifier, such as `hi`, that applies to the sum. */
  readonly modifier: string | null;
}

export type Argument = Register | Immediate;

/** Operands are never changed in place, so instructions may share them. */
export interface Operand {
  readonly mode: Mode;
  /** One for each of the mode's parameters. */
  readonly args: readonly Argument[];
}

export function immediate(offset: number, base: Immediate["base"] = null, modifier: string | null = null): Immediate {
  return { base, offset, modifier };
}

export function isSlot(base: Immediate["base"]): base is Slot {
  return typeof base === "object" && base !== null && "area" in base;
}

export function isBlock(base: Immediate["base"]): base is MachineBlock {
  return typeof base === "object" && base !== null && "successors" in base;
}

export function mapRegisters(operand: Operand, rename: (register: Register) => Register): Operand {
  if (operand.args.every((arg) => typeof arg !== "number")) return operand;
  return { mode: operand.mode, args: operand.args.map((arg) => (typeof arg === "number" ? rename(arg) : arg)) };
}
