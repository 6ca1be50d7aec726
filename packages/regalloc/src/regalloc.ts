/** Gives each virtual register a physical one, by either of two allocators, which share a spiller and a checker. */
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
import { findSpares, narrowClobbers } from "./across-calls.ts";
import type { Allocation, Assignment } from "./allocation.ts";
import { checkAllocation, snapshot } from "./checker/check-allocation.ts";
import { allocateByColouring } from "./colouring/allocate.ts";
import { allocateByLinearScan } from "./linear-scan/allocate.ts";
import { paletteFor } from "./palette.ts";
import { Spiller } from "./spilling/spiller.ts";

export interface RegallocOptions {
  readonly allocator: "colouring" | "linear-scan";
  readonly split: boolean;
  readonly acrossCalls: boolean;
}

export const regalloc = defineMachinePass<RegallocOptions>({
  name: "regalloc",
  summary: "Allocates registers by graph colouring or by linear scan",
  options: {
    properties: {
      allocator: {
        enum: ["colouring", "linear-scan"],
        default: "colouring",
        description: "Colouring makes the better code, and linear scan takes less time",
      },
      split: {
        type: "boolean",

        default: true,
        description: "Whether colouring may split ranges around loops and calls",
      },
      acrossCalls: {
        type: "boolean",
        default: false,
        description: "Whether a call of an earlier function destroys only the registers that it really changes",
      },
    },
  },
  requires: virtualCode,
  ensures: { registers: "physical" },
  preserves: [dominators, loops, frequencies],
  run(fn, context) {
    const { goal, options, remarks } = context;
    const machine = machineOf(context);
    // Microcode's later passes take scratch registers without asking what is live.
    const acrossCalls = options.acrossCalls && !machine.features.includes("microcoded");
    if (acrossCalls) narrowClobbers(machine, fn, context.globals);
    const original = context.verify ? snapshot(fn) : null;
    const spiller = new Spiller(machine, fn, goal, remarks);
    const allocation: Allocation = { machine, fn, goal, palette: paletteFor(machine, fn), spiller, remarks };
    const scanned = options.allocator === "linear-scan" ? allocateByLinearScan(allocation) : null;
    assign(fn, scanned ?? allocateByColouring(allocation, options.split));
    if (original) checkAllocation(machine, original, fn);
    if (acrossCalls && fn.symbol.linkage !== "weak" && !fn.symbol.used) {
      const spares = findSpares(machine, fn, context.globals);
      fn.symbol.spares = spares;
      const position = fn.blocks[0].instructions.find((it) => it.position)?.position ?? null;
      if (spares.length > 0) remarks?.found(position, `calls of '${fn.symbol.name}' leave ${spares.join(" ")} alone`);
    }
    return true;
  },
});

function assign(fn: MachineFunction, assignment: Assignment): void {
  const physical = (register: Register): Register => (register < firstVirtual ? register : assignment(register));
  for (const block of fn.blocks) {
    block.instructions = block.instructions.filter((instruction) => {
      const { form, operands } = instruction;
      if (form === placeholders.copy && physical(registerOf(operands[0])) === physical(registerOf(operands[1])))
        return false;
      renameRegisters(instruction, physical);
      return true;
    });
  }
  fn.virtuals = [];
}
