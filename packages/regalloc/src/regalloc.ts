/**
 * Gives each virtual register a physical one, by Chaitin's graph colouring with Briggs's optimism: build the
 * interference graph, coalesce copies, colour, and if some range gets no colour, spill it and start again.
 */
import { dominators, frequencies, loops } from "@passloom/ir";
import {
  defineMachinePass,
  firstVirtual,
  type MachineFunction,
  machineOf,
  placeholders,
  type Register,
  registerOf,
  renameRegisters,
  virtualCode,
} from "@passloom/machine";
import { checkAllocation, snapshot } from "./checker/check-allocation.ts";
import { coalesce } from "./coalescing.ts";
import { colour } from "./colouring.ts";
import { findHomes } from "./homes.ts";
import { buildGraph } from "./interference.ts";
import { LiveRanges } from "./live-ranges.ts";
import { Palette } from "./palette.ts";
import { SpillCosts } from "./spill-costs.ts";
import { Spiller } from "./spiller.ts";

export const regalloc = defineMachinePass({
  name: "regalloc",
  summary: "Allocates registers by graph colouring",
  requires: virtualCode,
  ensures: { registers: "physical" },
  preserves: [dominators, loops, frequencies],
  run(fn, context) {
    const machine = machineOf(context);
    const original = context.verify ? snapshot(fn) : null;
    const palette = new Palette(machine, fn);
    const spiller = new Spiller(machine, fn, context.goal);
    for (;;) {
      const ranges = new LiveRanges(machine, fn, context.goal, spiller.temporaries);
      const graph = buildGraph(ranges, palette);
      if (ranges.overflow.size > 0) {
        spiller.evict(ranges.overflow);
        continue;
      }
      coalesce(graph);
      const costs = new SpillCosts(graph);
      const colouring = colour(graph, costs);
      if (colouring.uncoloured.length === 0) {
        assign(fn, (register) => colouring.registers[graph.webOf(register - firstVirtual)]);
        break;
      }
      spiller.rewrite(findHomes(graph, costs, colouring, spiller));
    }
    if (original) checkAllocation(machine, original, fn);
    return true;
  },
});

function assign(fn: MachineFunction, colourOf: (register: Register) => Register): void {
  for (const block of fn.blocks) {
    block.instructions = block.instructions.filter((instruction) => {
      renameRegisters(instruction, (register) => (register < firstVirtual ? register : colourOf(register)));
      const [to, from] = instruction.operands;
      return instruction.form !== placeholders.copy || registerOf(to) !== registerOf(from);
    });
  }
  fn.virtuals = [];
}
