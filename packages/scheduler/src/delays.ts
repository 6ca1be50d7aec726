import { type JsonSchema, stateWith } from "@passloom/ir";
import { CodeFinder, framedCode, type Machine, type MachineFunction, type MachineInstruction } from "@passloom/machine";

/** Once `schedule` has run, the instruction after a jump is its delay slot, and code may no longer move. */
export const movableCode: JsonSchema = { ...framedCode, not: stateWith({ slotsFilled: true }) };

function hasDelay({ form }: MachineInstruction): boolean {
  return form.delaySlots + form.resultDelay + form.readHold > 0;
}

export function hasDelays({ blocks }: MachineFunction): boolean {
  return blocks.some(({ instructions }) => instructions.some(hasDelay));
}

export function nopMaker(machine: Machine): () => MachineInstruction {
  const [nop] = new CodeFinder(machine.repertoire(), "speed").role("nop");
  return () => nop.with(nop.form, nop.operands);
}
