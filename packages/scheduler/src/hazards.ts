import type { Machine, MachineFunction, MachineInstruction } from "@passloom/machine";
import { type Footprint, footprintOf, hazardGap } from "./dependences.ts";

/**
 * Pads with `nop` wherever the hardware would not wait. Following the code as it lies is enough: no delay slot holds
 * an instruction that others must wait for, and a jump and its slot outlast every hazard.
 */
export function padHazards(machine: Machine, fn: MachineFunction, nop: () => MachineInstruction): void {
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
