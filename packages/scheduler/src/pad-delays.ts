import {
  defineMachinePass,
  framedCode,
  type Machine,
  type MachineFunction,
  type MachineInstruction,
  machineOf,
} from "@passloom/machine";
import { hasDelays, nopMaker } from "./delays.ts";
import { type Footprint, footprintOf, hazardGap } from "./dependences.ts";

/** Puts a `nop` wherever the hardware would not wait, and in each delay slot if `schedule` has not run. */
export const padDelays = defineMachinePass({
  name: "pad-delays",
  summary: "Pads hazards and empty delay slots, so that the code can be assembled",
  requires: framedCode,
  ensures: { scheduled: true },
  run(fn, context) {
    if (!hasDelays(fn)) return false;
    const machine = machineOf(context);
    const nop = nopMaker(machine);
    for (const block of context.state.slotsFilled ? [] : fn.blocks) {
      block.instructions = block.instructions.flatMap((it) => [it, ...Array.from({ length: it.form.delaySlots }, nop)]);
    }
    padHazards(machine, fn, nop);
    return true;
  },
});

/**
 * Following the code as it lies is enough: no delay slot holds an instruction that others must wait for, and a jump
 * and its slot outlast every hazard.
 */
function padHazards(machine: Machine, fn: MachineFunction, nop: () => MachineInstruction): void {
  const longest = machine.forms.reduce((most, form) => Math.max(most, form.resultDelay, form.readHold), 0);
  /** Latest first. */
  let recent: Footprint[] = [];
  for (const block of fn.blocks) {
    const padded: MachineInstruction[] = [];
    for (const instruction of block.instructions) {
      const footprint = footprintOf(machine, fn, instruction);
      const missing = Math.max(0, ...recent.map((earlier, between) => hazardGap(earlier, footprint) - between));
      const nops = Array.from({ length: missing }, nop);
      const isInSlot = (padded.at(-1)?.form.delaySlots ?? 0) > 0;
      padded.splice(isInSlot ? -1 : padded.length, 0, ...nops);
      padded.push(instruction);
      recent = [footprint, ...nops.map((it) => footprintOf(machine, fn, it)), ...recent].slice(0, longest);
    }
    block.instructions = padded;
  }
}
