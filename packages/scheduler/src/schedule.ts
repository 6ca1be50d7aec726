/** Finds useful work for the delays of a machine that shows its pipeline. `pad-delays` makes safe what is left. */

import { type Remarks, stateWith } from "@passloom/ir";
import {
  defineMachinePass,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
  machineOf,
  PhysicalLiveness,
} from "@passloom/machine";
import { timelineAtStart } from "./arrivals.ts";
import { fillFromBefore, fillFromSuccessors } from "./delay-slots.ts";
import { hasDelays, nopMaker } from "./delays.ts";
import { type Footprint, footprintOf } from "./dependences.ts";
import { listSchedule } from "./list-scheduling.ts";
import { slideIntoStalls } from "./sliding-steps.ts";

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
    const code = new Map(
      fn.blocks.map((block) => [block, block.instructions.map((it) => footprintOf(machine, fn, it))]),
    );
    const codeOf = (block: MachineBlock): Footprint[] => code.get(block) as Footprint[];
    for (const block of fn.blocks) {
      code.set(block, listSchedule(machine, codeOf(block), timelineAtStart(fn, block, codeOf)));
      slideIntoStalls(machine, codeOf(block));
      block.instructions = fillFromBefore(machine, codeOf(block), emptySlot);
    }
    fillFromSuccessors(machine, fn, liveness, empty);
    if (context.remarks) reportSlots(fn, empty, context.remarks);
    return true;
  },
});

function reportSlots({ blocks }: MachineFunction, empty: ReadonlySet<MachineInstruction>, remarks: Remarks): void {
  for (const { instructions } of blocks) {
    for (const [index, { form, position }] of instructions.entries()) {
      if (form.delaySlots === 0 || !position) continue;
      const slot = `the delay slot of '${form.mnemonic}'`;
      if (empty.has(instructions[index + 1])) remarks.declined(position, `nothing nearby can safely go in ${slot}`);
      else remarks.did(position, `filled ${slot}`);
    }
  }
}
