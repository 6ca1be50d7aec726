/**
 * Chooses instructions. The patterns are the effects in the machine's description, and dynamic programming finds the
 * tiling of least cost: bottom-up, it prices each value in each register bank; top-down, it emits the tiles that won.
 */

import { defineUnitPass, type Globals, goalFor, type IrFunction, stateWith, withinFunction } from "@passloom/ir";
import { type Goal, type Machine, type MachineFunction, MachineModule, machineOf } from "@passloom/machine";
import { spreadAddresses } from "./addresses.ts";
import { shareBases } from "./bases.ts";
import { shapeConditions } from "./conditions.ts";
import { shapeDispatches } from "./dispatch.ts";
import { emitCode } from "./emission.ts";
import { Forest } from "./forest.ts";
import { loadFromTables } from "./tables.ts";

export const select = defineUnitPass({
  name: "select",
  summary: "Chooses instructions by least-cost tiling",
  requires: stateWith({ form: "ir", legal: true, callsLowered: true, phis: false }),
  ensures: { form: "machine", registers: "virtual", ssa: false },
  byFunction: true,
  runUnit(module, context) {
    const selected = new MachineModule(module.globals);
    selected.functions = module.functions
      .filter(({ symbol }) => symbol.linkage !== "inline")
      .map((fn) =>
        withinFunction(fn.symbol.name, () =>
          selectFunction(fn, module.globals, machineOf(context), goalFor(fn, context.goal)),
        ),
      );
    return selected;
  },
});

function selectFunction(fn: IrFunction, globals: Globals, machine: Machine, goal: Goal): MachineFunction {
  const repertoire = machine.repertoire();
  shareBases(fn, globals, repertoire, goal);
  shapeDispatches(fn, repertoire);
  shapeConditions(fn, repertoire);
  loadFromTables(fn, globals, machine.layout);
  spreadAddresses(fn, repertoire);
  fn.forgetAnalyses();
  return emitCode(new Forest(fn, repertoire, goal), globals.reserved);
}
