import type { MachineInstruction } from "./instruction.ts";
import { leavesOf } from "./outcome.ts";

/** The function that a call or a jump names, or null if it finds its way through a register or memory. */
export function calleeOf({ operands }: MachineInstruction): string | null {
  for (const { mode, args } of operands) {
    const [arg] = args;
    if (args.length !== 1 || typeof arg === "number" || typeof arg.base !== "string") continue;
    const isDirect = leavesOf(mode.expression).every(({ kind }) => kind !== "memory");
    if (isDirect && arg.offset === 0 && arg.modifier === null) return arg.base;
  }
  return null;
}
