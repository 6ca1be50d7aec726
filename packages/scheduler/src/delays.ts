import type { Position } from "@passloom/ir";
import {
  CodeFinder,
  type Machine,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
} from "@passloom/machine";

function hasDelay({ form }: MachineInstruction): boolean {
  return form.delaySlots + form.resultDelay + form.readHold > 0 || form.unit !== undefined;
}

export function hasDelays({ blocks }: MachineFunction): boolean {
  return blocks.some(({ instructions }) => instructions.some(hasDelay));
}

/** Whether some instruction in it may keep another waiting. */
export function hasLatencies({ instructions }: MachineBlock): boolean {
  return instructions.some(({ form }) => form.resultDelay + form.readHold > 0 || form.unit !== undefined);
}

/** Where to put a remark on the block. */
export function positionOf({ instructions }: MachineBlock): Position | null {
  const instruction = instructions.find(({ form, position }) => position && form.id >= 0);
  return instruction?.position ?? null;
}

export function nopMaker(machine: Machine): () => MachineInstruction {
  const [nop] = new CodeFinder(machine.repertoire(), "speed").role("nop");
  return () => nop.with(nop.form, nop.operands);
}
