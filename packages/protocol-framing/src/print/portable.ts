/**
 * The machine for which source code is generated. Every scalar has 32 bits and one address, so an offset is an index,
 * and the printers need know only one type. The code keeps each value within what its member holds in C.
 */
import { type IrFunction, keepOnlyEdge, type PassContext, removeUnreachableBlocks, type Target } from "@passloom/ir";
import type { Program } from "../code/program.ts";
import { type ProtocolUnit, programOf } from "../compile-protocol.ts";

export type Goal = PassContext["goal"];

const cell = { bits: 32, align: 1 };

export const portable: Target = {
  name: "portable",
  layout: {
    ...{ unitBits: 32, wordBits: 32, byteOrder: "little", pointer: cell },
    integers: { char: cell, short: cell, int: cell, long: cell },
    floats: {},
    ...{ charIsSigned: false, sizeType: "int", wideCharType: "int", bitFieldTypeAligns: true },
    ...{ stackAlign: 1, strictAlign: 1 },
  },
  features: [],
  macros: {},
  cost: () => 1,
};

export function portableProgram(unit: ProtocolUnit, goal: Goal): Program {
  const program = programOf(unit, portable, goal);
  program.module.functions.forEach(skipEmptyBlocks);
  return program;
}

/** A block that only jumps would be printed as a label that nothing needs. */
function skipEmptyBlocks(fn: IrFunction): void {
  for (const block of fn.blocks.slice(1)) {
    const [next] = block.successors;
    if (block.instructions[0].op !== "jump" || next === block) continue;
    for (const before of [...block.predecessors]) {
      before.retarget(block, next);
      if (before.successors.length === 1) keepOnlyEdge(fn, before, next);
    }
  }
  removeUnreachableBlocks(fn);
}
