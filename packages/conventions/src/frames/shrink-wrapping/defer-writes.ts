/**
 * A parameter that outlives a call is put in a saved register at the entry, which would give every path a frame. This
 * splits its range: until the prologue it stays where it arrived, or goes in a register that needs no saving.
 */
import {
  copy,
  isSlot,
  type Machine,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
  type PhysicalLiveness,
  placeholders,
  type Register,
  readsMemory,
  registerAccess,
  registerNamed,
  summaryOf,
  writesMemory,
} from "@passloom/machine";
import type { Frame } from "../frame.ts";

export interface Deferral {
  readonly register: Register;
  /** What takes its place in the early blocks. */
  readonly standIn: Register;
  /** What gives it its value after the prologue. */
  readonly write: MachineInstruction;
  /** That instruction is taken out of the entry, and so costs nothing more. */
  readonly isMoved: boolean;
}

/** One for each saved register that the early blocks mention, or null if some cannot be done without. */
export function deferWrites(
  machine: Machine,
  fn: MachineFunction,
  frame: Frame,
  early: readonly MachineBlock[],
  liveness: PhysicalLiveness,
): Deferral[] | null {
  const repertoire = machine.repertoire();
  const overlap = (one: Register, other: Register): boolean => machine.registers[one].overlaps.includes(other);
  const code = early.flatMap(({ instructions }) => instructions);
  const accesses = code.map((instruction) => ({ instruction, ...registerAccess(machine, fn, instruction) }));
  const mentioned = [...new Set(accesses.flatMap(({ reads, writes }) => [...reads, ...writes]))];
  const writersOf = (register: Register): MachineInstruction[] =>
    accesses
      .filter(
        ({ instruction, writes }) =>
          instruction.form !== placeholders.mark && writes.some((it) => overlap(it, register)),
      )
      .map(({ instruction }) => instruction);

  /** It makes a constant or loads a parameter, which would give the same later, and nothing wants its flags. */
  function canMove(instruction: MachineInstruction, register: Register): boolean {
    const { reads, writes } = registerAccess(machine, fn, instruction);
    const isStable = (it: Register): boolean => it === frame.stackPointer || machine.registers[it].hardwired !== null;
    const isParameter = instruction.operands.some(({ args }) =>
      args.some((it) => typeof it !== "number" && isSlot(it.base)),
    );
    if (readsMemory(instruction) && (!isParameter || instruction.volatile || code.some(writesMemory))) return false;
    if (writesMemory(instruction) || !reads.every(isStable) || summaryOf(instruction.form).outcome.traps) return false;
    const [entry] = fn.blocks;
    const live = liveness.liveOut(entry);
    for (const later of entry.instructions.slice(entry.instructions.indexOf(instruction) + 1).reverse()) {
      liveness.stepBack(later, live);
    }
    return writes.every((it) => it === register || (machine.registers[it].bits === 1 && !live.has(it)));
  }

  function deferralOf(register: Register): Deferral | null {
    if (mentioned.some((other) => other !== register && overlap(other, register))) return null;
    const isAlike = (other: Register): boolean => repertoire.bankOf(other) === repertoire.bankOf(register);
    const [write, ...others] = writersOf(register);
    if (others.length === 0 && write.form === placeholders.copy) {
      const [source] = registerAccess(machine, fn, write).reads;
      if (isAlike(source) && writersOf(source).length === 0) return { register, standIn: source, write, isMoved: true };
    }
    const isRead = accesses.some(({ reads }) => reads.includes(register));
    if (others.length === 0 && !isRead && canMove(write, register))
      return { register, standIn: register, write, isMoved: true };
    const standIn = frame.convention.allocatable
      .map((name) => registerNamed(machine, name))
      .find(
        (it) => isAlike(it) && ![...frame.preserved, ...frame.spared, ...mentioned].some((other) => overlap(other, it)),
      );
    if (standIn === undefined) return null;
    mentioned.push(standIn);
    return { register, standIn, write: copy(register, standIn), isMoved: false };
  }

  const written = mentioned.filter((it) => frame.saved.some((saved) => overlap(saved, it)) && writersOf(it).length > 0);
  const deferrals = written.map(deferralOf);
  return deferrals.every((deferral) => deferral !== null) ? deferrals : null;
}
