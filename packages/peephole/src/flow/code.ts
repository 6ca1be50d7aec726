/** A function's code while a pass works on it. */
import { type FunctionContext, type JsonSchema, stateWith } from "@passloom/ir";
import {
  type Goal,
  type Machine,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
  machineOf,
  printInstruction,
} from "@passloom/machine";
import { priceOf } from "../price.ts";
import { forgetOldTerms } from "../symbolic/term.ts";
import { Line } from "./line.ts";
import { type Live, Liveness, stepBack } from "./liveness.ts";

/** Blocks are in order, since a branch that also counts cannot be turned round. */
export const finalCode: JsonSchema = stateWith({
  form: "machine",
  framed: true,
  laidOut: true,
  slotsFilled: false,
  scheduled: false,
});

/** Where a function's lines stay from one of these passes to the next. */
export function keptLines(): Line[][] {
  return [];
}

export class Code {
  readonly machine: Machine;
  readonly goal: Goal;
  /** By block id. */
  readonly lines: Line[][];
  /** How many changes have been made. */
  changes = 0;
  private liveness: Liveness | null = null;
  private readonly standIns = new Map<MachineBlock, MachineBlock>();

  constructor(
    readonly fn: MachineFunction,
    private readonly context: FunctionContext,
  ) {
    forgetOldTerms();
    this.machine = machineOf(context);
    this.goal = context.goal;
    this.lines = fn.analysis(keptLines);
    for (const { id, instructions } of fn.blocks) this.lines[id] ??= instructions.map((it) => this.lineOf(it));
  }

  /** A change that reads no more than the old code did leaves the answers safe. */
  liveAtEndOf(block: MachineBlock): Live {
    this.liveness ??= new Liveness(this.machine, this.fn, this.lines);
    return this.liveness.atEndOf(this.standIns.get(block) ?? block);
  }

  /** For a new block on an edge out of `from`. It may read only what is live there, so liveness need not be found again. */
  noteInterposed(middle: MachineBlock, from: MachineBlock): void {
    if (this.liveness) this.standIns.set(middle, this.standIns.get(from) ?? from);
  }

  forgetLiveness(): void {
    this.standIns.clear();
    this.liveness = null;
  }

  lineOf(instruction: MachineInstruction): Line {
    return new Line(this.machine, instruction);
  }

  price(lines: readonly Line[]): number {
    return lines.reduce((sum, { instruction }) => sum + priceOf(this.goal, instruction), 0);
  }

  /**
   * Goes backwards through a block. `improve` sees the lines so far, and what is live after the last of them. It may
   * change their end, and says whether it did, in which case it is asked again.
   */
  sweep(block: MachineBlock, improve: (lines: Line[], live: Live) => boolean): void {
    const lines = this.lines[block.id];
    const live = this.liveAtEndOf(block);
    const done: Line[] = [];
    while (lines.length > 0) {
      if (improve(lines, live)) continue;
      const last = lines.pop() as Line;
      done.push(last);
      stepBack(last, live);
    }
    this.lines[block.id] = done.reverse();
  }

  /** Counts a change, and says what it was. */
  report(old: readonly Line[], made: readonly Line[], reason: string): void {
    this.changes++;
    const { remarks } = this.context;
    if (!remarks) return;
    const text = (lines: readonly Line[]): string =>
      `'${lines.map(({ instruction }) => printInstruction(this.machine, instruction, { relaxed: true })).join("; ")}'`;
    const position = old.findLast(({ instruction }) => instruction.position)?.instruction.position ?? null;
    remarks.did(position, `${made.length > 0 ? `made ${text(made)} of` : "removed"} ${text(old)} (${reason})`);
  }

  /** Puts the lines back in the function, and says whether they changed. */
  finish(): boolean {
    if (this.changes === 0) return false;
    for (const block of this.fn.blocks) block.instructions = this.lines[block.id].map((it) => it.instruction);
    return true;
  }
}

/** Gives a new instruction what it inherits from those that it replaces. */
export function inheriting(instruction: MachineInstruction, old: readonly Line[]): MachineInstruction {
  instruction.volatile = old.some((it) => it.instruction.volatile);
  instruction.position = old.findLast((it) => it.instruction.position)?.instruction.position ?? null;
  return instruction;
}
