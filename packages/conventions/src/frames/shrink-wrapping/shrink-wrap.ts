/** Moves the prologue and the epilogue off the paths that need no frame, and onto the edges that leave and join them. */
import type { Remarks } from "@passloom/ir";
import {
  type CodeFinder,
  canRedirect,
  type Goal,
  type Machine,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
  PhysicalLiveness,
  placeholders,
  redirect,
  renameRegisters,
} from "@passloom/machine";
import type { Frame } from "../frame.ts";
import { findBarePaths } from "./bare-paths.ts";
import { type Deferral, deferWrites } from "./defer-writes.ts";

export interface Wrapping {
  /** The blocks that run without the frame. */
  readonly bare: ReadonlySet<MachineBlock>;
  /** Those that begin with the prologue, and with the epilogue. A return in a framed block has an epilogue too. */
  readonly opening: ReadonlySet<MachineBlock>;
  readonly closing: ReadonlySet<MachineBlock>;
}

export function unwrapped({ blocks }: MachineFunction): Wrapping {
  return { bare: new Set(), opening: new Set([blocks[0]]), closing: new Set() };
}

interface Setting {
  readonly machine: Machine;
  readonly fn: MachineFunction;
  readonly frame: Frame;
  readonly finder: CodeFinder;
  readonly goal: Goal;
  readonly remarks: Remarks | undefined;
}

const limits: Readonly<Record<Goal, { prologues: number; moves: number; copiedReturn: number }>> = {
  speed: { prologues: 2, moves: 2, copiedReturn: 6 },
  size: { prologues: 1, moves: 0, copiedReturn: 0 },
};

export function shrinkWrap(setting: Setting): Wrapping {
  const { machine, fn, frame, goal, remarks } = setting;
  const [entry] = fn.blocks;
  if (fn.blocks.length === 1 || entry.predecessors.length > 0 || frame.size + frame.saved.length === 0)
    return unwrapped(fn);
  const position = entry.instructions.find((it) => it.position)?.position ?? null;
  const decline = (reason: string): Wrapping => {
    remarks?.declined(position, `the frame is set up on entry, since ${reason}`);
    return unwrapped(fn);
  };
  if (frame.convention.linkage) return decline("the call instruction saves the registers");
  if (fn.movesStack) return decline("the function uses setjmp, alloca or an array of variable size");
  if (frame.interrupt) return decline("an interrupt enters the function");
  const arrives = ({ form, defines }: MachineInstruction): boolean =>
    form === placeholders.mark && defines.some((register) => frame.saved.includes(register));
  if (entry.instructions.some(arrives)) return decline("a value arrives in a register that must be saved");
  const { bare, early } = findBarePaths(machine, fn, frame);
  if (bare.size === 0) return decline("every path needs it");

  const isCrossing = (from: MachineBlock, to: MachineBlock): boolean => bare.has(from) !== bare.has(to);
  const borders = fn.blocks.filter((to) => to.predecessors.some((from) => isCrossing(from, to)));
  const [rejoins, starts] = [true, false].map((isBare) => borders.filter((to) => bare.has(to) === isBare));
  const liveness = new PhysicalLiveness(machine, fn);
  const isPlain = (to: MachineBlock): boolean =>
    to.predecessors.every((from) => !isCrossing(from, to) || canRedirect(from)) &&
    liveness
      .liveIn(to)
      .toArray()
      .every((register) => machine.registers[register].bits > 1);
  if (starts.length === 0) return decline("only the entry needs it");
  if (!borders.every(isPlain)) return decline("a jump table or a live flag leaves no room for it elsewhere");
  const bareReturns = [...bare].filter(({ successors }) => successors.length === 0);
  if (starts.length > limits[goal].prologues || (goal === "size" && rejoins.length > bareReturns.length)) {
    return decline("too many paths would each need a prologue or an epilogue");
  }
  const deferrals = deferWrites(machine, fn, frame, early, liveness);
  // Without calls, the path that needs no frame is mostly one that skips a loop, and is seldom taken.
  const mostMoves = frame.hasCalls ? limits[goal].moves : 0;
  if (!deferrals || deferrals.filter(({ isMoved }) => !isMoved).length > mostMoves) {
    return decline("too many values are computed before the first test");
  }

  vacate(early, deferrals);
  const opening = starts.map((start) => {
    const live = liveness.liveIn(start);
    const writes = deferrals.filter(({ register }) => liveness.isLive(register, live)).map(({ write }) => clone(write));
    const isShared = start.predecessors.some((from) => !bare.has(from));
    const block = isShared ? intercept(setting, start, (from) => bare.has(from), false) : start;
    block.instructions.unshift(...writes);
    return block;
  });
  const closing = rejoins.flatMap((rejoin) => {
    const isShort = rejoin.successors.length === 0 && rejoin.instructions.length <= limits[goal].copiedReturn;
    const block = intercept(setting, rejoin, (from) => !bare.has(from), isShort);
    return isShort ? [] : block;
  });
  remarks?.did(position, "the frame is set up only on the paths that need it");
  return { bare: new Set([...bare, ...closing]), opening: new Set(opening), closing: new Set(closing) };
}

/** Takes the saved registers out of the early blocks. */
function vacate(early: readonly MachineBlock[], deferrals: readonly Deferral[]): void {
  const standIns = new Map(deferrals.map(({ register, standIn }) => [register, standIn]));
  for (const block of early) {
    block.instructions = block.instructions.filter((it) => !deferrals.some(({ write }) => write === it));
    for (const instruction of block.instructions) renameRegisters(instruction, (it) => standIns.get(it) ?? it);
  }
}

/** Sends some of the edges into a block to a new one, which jumps to it or is a copy of it. */
function intercept(
  { fn, finder }: Setting,
  to: MachineBlock,
  isChosen: (from: MachineBlock) => boolean,
  isCopy: boolean,
): MachineBlock {
  const block = fn.addBlock();
  for (const from of new Set(to.predecessors.filter(isChosen))) redirect(from, to, block);
  block.instructions = isCopy ? to.instructions.map(clone) : finder.jump(to);
  if (!isCopy) block.linkTo(to);
  return block;
}

function clone(instruction: MachineInstruction): MachineInstruction {
  return instruction.with(instruction.form, instruction.operands);
}
