/**
 * List-schedules each block while its registers are virtual, when only true dependences are in the way. It starts
 * nothing early that would need more registers than are to be had.
 */
import { dominators, frequencies, loops } from "@passloom/ir";
import { defineMachinePass, type MachineBlock, machineOf, virtualCode } from "@passloom/machine";
import { timelineAtStart } from "./arrivals.ts";
import { hasLatencies, positionOf } from "./delays.ts";
import { listSchedule } from "./list-scheduling.ts";
import { poolFinder } from "./pools.ts";
import { Pressure } from "./pressure.ts";
import { VirtualCode } from "./virtual-code.ts";

/** In a loop, a wait costs more than saving a register does. */
const moreInLoops = 3;

export const scheduleEarly = defineMachinePass({
  name: "schedule-early",
  summary: "Orders instructions around delays before allocation, minding register pressure",
  requires: virtualCode,
  preserves: [dominators, loops, frequencies],
  run(fn, context) {
    if (!fn.blocks.some(hasLatencies)) return false;
    const { remarks } = context;
    const virtual = new VirtualCode(machineOf(context), fn);
    if (virtual.isTooLarge) {
      remarks?.declined(positionOf(fn.blocks[0]), "the function is too large");
      return false;
    }
    const poolOf = poolFinder(virtual);
    let changed = false;
    for (const block of fn.blocks.filter(hasLatencies)) {
      const code = virtual.coalescedCodeOf(block);
      const start = timelineAtStart(fn, block, (other) => virtual.coalescedCodeOf(other));
      const stalls = start.clone().run(code).stalls - start.stalls;
      if (stalls === 0) continue;
      const allowance = fn.analysis(loops<MachineBlock>).loopOf(block) ? moreInLoops : 0;
      const order = listSchedule(virtual.machine, code, start, new Pressure(virtual, block, poolOf, allowance));
      const left = start.clone().run(order).stalls - start.stalls;
      if (left >= stalls) {
        remarks?.declined(positionOf(block), `no independent work, or no spare register, to fill a wait of ${stalls}`);
        continue;
      }
      remarks?.did(positionOf(block), `cut the cycles spent waiting from ${stalls} to ${left}`);
      block.instructions = order.map(({ instruction }) => instruction);
      changed = true;
    }
    return changed;
  },
});
