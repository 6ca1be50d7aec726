import { CodeFinder, type Machine, type MachineFunction, type MachineInstruction } from "@passloom/machine";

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
