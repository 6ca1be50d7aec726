/** Makes code safe for a machine that shows its pipeline, with as few `nop`s as it can. Others need nothing. */
import {
  CodeFinder,
  defineMachinePass,
  framedCode,
  type MachineInstruction,
  machineOf,
  PhysicalLiveness,
} from "@passloom/machine";
import { fillFromBefore, fillFromSuccessors } from "./delay-slots.ts";
import { footprintOf } from "./dependences.ts";
import { padHazards } from "./hazards.ts";
import { listSchedule } from "./list-scheduling.ts";

export const schedule = defineMachinePass({
  name: "schedule",
  summary: "Orders instructions around delays, and fills delay slots",
  requires: framedCode,
  ensures: { scheduled: true },
  run(fn, context) {
    const machine = machineOf(context);
    const hasDelay = ({ form }: MachineInstruction): boolean => form.delaySlots + form.resultDelay + form.readHold > 0;
    if (!fn.blocks.some(({ instructions }) => instructions.some(hasDelay))) return false;
    const [model] = new CodeFinder(machine.repertoire(), context.goal).role("nop");
    const nop = (): MachineInstruction => model.with(model.form, model.operands);
    const empty = new Set<MachineInstruction>();
    const emptySlot = (): MachineInstruction => {
      const instruction = nop();
      empty.add(instruction);
      return instruction;
    };
    const liveness = new PhysicalLiveness(machine, fn);
    for (const block of fn.blocks) {
      const code = listSchedule(
        machine,
        block.instructions.map((instruction) => footprintOf(machine, fn, instruction)),
      );
      block.instructions = fillFromBefore(machine, code, emptySlot);
    }
    fillFromSuccessors(machine, fn, liveness, empty);
    padHazards(machine, fn, nop);
    return true;
  },
});
