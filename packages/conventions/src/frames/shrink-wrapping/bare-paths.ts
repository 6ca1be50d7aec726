/** Finds the paths through a function that can do without its frame. */
import {
  isExit,
  isSlot,
  type Machine,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
  placeholders,
  type Register,
  readsMemory,
  registerAccess,
  summaryOf,
  writesMemory,
} from "@passloom/machine";
import type { Frame } from "../frame.ts";
import { reach } from "../reach.ts";

export interface BarePaths {
  /** The blocks on a path from the entry to a return that needs no frame. */
  readonly bare: ReadonlySet<MachineBlock>;
  /** Those of them that no block with a frame leads to. They may read saved registers, and the entry may write them. */
  readonly early: readonly MachineBlock[];
}

export function findBarePaths(machine: Machine, fn: MachineFunction, frame: Frame): BarePaths {
  const [entry] = fn.blocks;
  const saved = new Set(frame.saved.flatMap((register) => machine.registers[register].overlaps));
  const isSaved = (register: Register): boolean => saved.has(register);
  const hasLocals = fn.slots.some(({ area }) => area === "local");

  function needsFrame(instruction: MachineInstruction, block: MachineBlock): boolean {
    const { form, clobbers, operands } = instruction;
    if (clobbers.length > 0 || form === placeholders.assembly || form === placeholders.pop) return true;
    if (isReturn(instruction, block)) return false;
    const { writes } = registerAccess(machine, fn, instruction);
    const { fixedReads, fixedWrites } = summaryOf(form);
    if (writes.includes(frame.stackPointer) || [...fixedReads, ...fixedWrites].some(isSaved)) return true;
    const slots = operands.flatMap(({ args }) => args.map((arg) => (typeof arg === "number" ? null : arg.base)));
    if (slots.filter(isSlot).some(({ area }) => area !== "incoming" || !frame.isSmall)) return true;
    return block !== entry && writes.some(isSaved);
  }

  /** Once the frame has been in use, a saved register may hold a value, and a pointer may lead to a local. */
  function keepsFrame(instruction: MachineInstruction, block: MachineBlock): boolean {
    if (isReturn(instruction, block)) return false;
    if (hasLocals && (readsMemory(instruction) || writesMemory(instruction))) return true;
    return registerAccess(machine, fn, instruction).reads.some(isSaved);
  }

  const where = (blocks: Iterable<MachineBlock>, holds: typeof needsFrame): MachineBlock[] =>
    [...blocks].filter((block) => block.instructions.some((instruction) => holds(instruction, block)));
  if (where([entry], needsFrame).length > 0) return { bare: new Set(), early: [] };
  const needing = where(fn.blocks, needsFrame);
  const after = reach(needing, "successors");
  const before = reach([...needing, ...where(after, keepsFrame)], "predecessors");
  // What lies between two needs keeps the frame, so that no path sets it up twice and no loop sets it up at all.
  const entered = reach([entry], "successors", (block) => !after.has(block) || !before.has(block));
  const ends = fn.blocks.filter(({ successors }) => successors.length === 0);
  const bare = reach(ends, "predecessors", (block) => entered.has(block));
  return { bare, early: [...bare].filter((block) => !after.has(block)) };
}

function isReturn(instruction: MachineInstruction, { successors }: MachineBlock): boolean {
  return successors.length === 0 && isExit(instruction);
}
