/** Finds useful work for the delays of a machine that shows its pipeline. `pad-delays` makes safe what is left. */
import { stateWith } from "@passloom/ir";
import { defineMachinePass, type MachineInstruction, machineOf, PhysicalLiveness } from "@passloom/machine";
import { fillFromBefore, fillFromSuccessors } from "./delay-slots.ts";
import { hasDelays, nopMaker } from "./delays.ts";
import { footprintOf } from "./dependences.ts";
import { listSchedule } from "./list-scheduling.ts";

export const schedule = defineMachinePass({
  name: "schedule",
  summary: "Orders instructions around delays, and fills delay slots",
  requires: stateWith({ form: "machine", framed: true, slotsFilled: false, scheduled: false }),
  ensures: { slotsFilled: true },
  run(fn, context) {
    if (!hasDelays(fn)) return false;
    const machine = machineOf(context);
    const nop = nopMaker(machine);
    const empty = new Set<MachineInstruction>();
    const emptySlot = (): MachineInstruction => {
      const instruction = nop();
      empty.add(instruction);
      return instruction;
    };
    const liveness = new PhysicalLiveness(machine, fn);
    for (const block of fn.blocks) {
      const footprints = block.instructions.map((instruction) => footprintOf(machine, fn, instruction));
      block.instructions = fillFromBefore(machine, listSchedule(machine, footprints), emptySlot);
    }
    fillFromSuccessors(machine, fn, liveness, empty);
    return true;
  },
});
