import type { Description } from "../model/index.ts";
import type { MachineBlock } from "./function.ts";
import type { MachineInstruction } from "./instruction.ts";
import { isBlock } from "./operand.ts";
import { summaryOf } from "./summary.ts";

/** Whether it is a branch, jump or return, which leave the block for good, as a call does not. */
export function isExit({ form, clobbers }: MachineInstruction): boolean {
  return clobbers.length === 0 && summaryOf(form).control !== "none";
}

/** The block that an instruction names, if any. */
export function labelOf({ operands }: MachineInstruction): MachineBlock | null {
  for (const { args } of operands) {
    for (const arg of args) if (typeof arg !== "number" && isBlock(arg.base)) return arg.base;
  }
  return null;
}

/** Where the block's exits begin, with the instruction that sets their flags. Any code may be put there. */
export function startOfExits(machine: Description, { instructions }: MachineBlock): number {
  let start = instructions.length;
  while (start > 0 && isExit(instructions[start - 1])) start--;
  const flags = instructions
    .slice(start)
    .flatMap(({ form }) => summaryOf(form).fixedReads)
    .filter((register) => machine.registers[register].bits === 1);
  if (flags.length === 0) return start;
  const setsFlags = ({ form }: MachineInstruction): boolean => summaryOf(form).fixedKills.includes(flags[0]);
  while (start > 0 && !setsFlags(instructions[start])) start--;
  return start;
}
