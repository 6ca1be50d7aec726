/** The cheapest way that the machine has to reach a shared routine and to come back, and what that costs. */
import {
  CodeFinder,
  calleeOf,
  type Machine,
  type MachineInstruction,
  type Register,
  summaryOf,
} from "@passloom/machine";
import { cyclesOf, unitsOf } from "../code.ts";
import { Stack } from "./stack.ts";

/**
 * How a sequence ends: a `subroutine` is called and returns; a `prelude` is called, and ends with a call, which becomes
 * a jump; a `tail` ends with its function's return, and is jumped to.
 */
export type Kind = "subroutine" | "prelude" | "tail";

/** The share of new delay slots that find nothing to fill them. */
const emptySlots = 0.5;

export class Linkage {
  readonly stack: Stack;
  /** What a call destroys by itself: a register for the return address. */
  readonly links: readonly Register[];
  /** Of a call and a return. */
  readonly cycles: number;
  readonly finder: CodeFinder;
  private readonly call: MachineInstruction;
  private readonly units: Readonly<Record<"call" | "jump" | "return", number>>;

  /** Null if the description gives no such call. Routines that lie in their callers' section are `near`. */
  static of(machine: Machine, isNear: boolean): Linkage | null {
    const finder = new CodeFinder(machine.repertoire(), "size");
    const [call, jump, back] = [finder.nearCall("routine"), finder.nearJump("routine"), finder.nearReturn()];
    if (call?.length !== 1 || jump?.length !== 1 || back.length !== 1) return null;
    return new Linkage(machine, finder, [call[0], jump[0], back[0]], isNear);
  }

  private constructor(machine: Machine, finder: CodeFinder, code: readonly MachineInstruction[], isNear: boolean) {
    const [call, jump, back] = code;
    const { pointer, unitBits } = machine.layout;
    const unitsAt = (instruction: MachineInstruction): number => {
      const { form } = instruction;
      const units = form.far && !isNear ? form.units + pointer.bits / unitBits : unitsOf(instruction);
      return units * (1 + form.delaySlots * emptySlots);
    };
    this.finder = finder;
    this.call = call;
    this.stack = new Stack(machine, finder, call);
    this.links = writtenBy(call, back).filter((it) => it !== machine.repertoire().stackPointer);
    this.cycles = cyclesOf(call, back);
    this.units = { call: unitsAt(call), jump: unitsAt(jump), return: unitsAt(back) };
  }

  /** What takes the place of each occurrence. An old jump's delay slot goes as the new one comes. */
  unitsAtSite(kind: Kind, last: MachineInstruction): number {
    const slots = last.form.delaySlots * unitsOf(last) * emptySlots;
    return (kind === "tail" ? this.units.jump : this.units.call) - slots;
  }

  /** What the routine has besides the sequence. */
  unitsInRoutine(kind: Kind, last: MachineInstruction): number {
    if (kind === "subroutine") return this.units.return;
    return kind === "prelude" ? this.units.jump - unitsOf(last) : last.form.delaySlots * unitsOf(last) * emptySlots;
  }

  /** Whether it is a direct call that leaves just what the routine's own call has left already. */
  canBecomeJump(instruction: MachineInstruction): boolean {
    const isAlike = `${writtenBy(instruction)}` === `${writtenBy(this.call)}`;
    return summaryOf(instruction.form).control === "call" && isAlike && calleeOf(instruction) !== null;
  }
}

function writtenBy(...code: MachineInstruction[]): Register[] {
  return [...new Set(code.flatMap(({ form }) => summaryOf(form).fixedWrites))];
}
