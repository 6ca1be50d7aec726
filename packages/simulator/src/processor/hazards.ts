/** The rules that a pipeline without interlocks leaves to the programmer. */
import { type Description, type MachineInstruction, type Register, summaryOf } from "@passloom/machine";
import { hex } from "../fault.ts";
import type { Located } from "../translate/context.ts";
import { isForwarded } from "../translate/traits.ts";

/** How many of the following instructions can conflict with this one. */
export function reachOf({ instruction: { form } }: Located): number {
  return Math.max(form.resultDelay, form.readHold);
}

/** Says what is wrong, if `later` may not run `distance` instructions after `earlier`. */
export function hazardBetween(machine: Description, earlier: Located, later: Located, distance: number): string | null {
  if (distance > reachOf(earlier)) return null;
  const { form } = earlier.instruction;
  const clash = (one: readonly Register[], other: readonly Register[]): string | undefined => {
    const { registers } = machine;
    const isShared = (it: Register): boolean => registers[it].overlaps.some((overlap) => other.includes(overlap));
    const register = one.find((it) => registers[it].hardwired === null && isShared(it));
    return register === undefined ? undefined : machine.dialect.registerPrefix + registers[register].name;
  };
  const culprit = `the ${form.mnemonic} at ${hex(earlier.address)}`;
  const early = distance <= form.resultDelay && clash(writtenBy(earlier.instruction), readBy(later.instruction));
  if (early) return `load-delay hazard: ${early} is read before ${culprit} has delivered it`;
  const spoilt = distance <= form.readHold && clash(summaryOf(form).fixedReads, writtenBy(later.instruction));
  return spoilt ? `hazard: ${spoilt} is written while ${culprit} still reads it` : null;
}

export function writtenBy({ form, operands }: MachineInstruction): Register[] {
  const { writes, fixedWrites } = summaryOf(form);
  const written = operands.filter(({ mode }, index) => mode.kind === "register" && writes[index]);
  return [...fixedWrites, ...written.map(({ args }) => args[0] as Register)];
}

function readBy({ form, operands }: MachineInstruction): Register[] {
  const { reads, fixedReads } = summaryOf(form);
  const read = operands.filter(
    ({ mode }, index) => mode.kind !== "register" || (reads[index] && !isForwarded(form, index)),
  );
  return [...fixedReads, ...read.flatMap(({ args }) => args.filter((arg) => typeof arg === "number"))];
}
