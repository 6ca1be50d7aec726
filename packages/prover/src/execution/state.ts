import type { Description } from "@passloom/machine";
import { and, any, not } from "../terms/logic.ts";
import { type Term, variable } from "../terms/term.ts";
import { Path } from "./journal.ts";
import { Memory } from "./memory.ts";
import { InitialRegisters, Registers } from "./registers.ts";

/** What both sides of a rule start from. */
export class Start {
  readonly registers: InitialRegisters;
  /** The address at which either side ends, so that a call or a skip in last place means the same on both. */
  readonly end: Term;
  /** What the manual leaves undefined, with the value that the simulator gives it. */
  readonly undefinedValues = new Map<Term, Term>();

  constructor(readonly machine: Description) {
    this.registers = new InitialRegisters(machine);
    const { bits } = machine.layout.pointer;
    this.end = variable("end", bits, 2 ** (Math.min(bits, machine.busBits, 16) - 1));
  }
}

export interface Trap {
  readonly when: Term;
  readonly name: string;
  readonly code: Term | null;
}

/** What one side has done so far. */
export class State {
  readonly path = new Path();
  readonly registers: Registers;
  readonly memory: Memory;
  /** The first that holds is taken. What is written after it means nothing. */
  readonly traps: Trap[] = [];
  /** The conditions under which a loop runs for longer than it has been followed. */
  readonly overruns: Term[] = [];

  constructor(readonly start: Start) {
    this.registers = new Registers(start.machine, start.registers, this.path);
    this.memory = new Memory(start.machine, this.path, () => and(this.path.isTaken, not(this.hasTrapped)));
  }

  get hasTrapped(): Term {
    return any(this.traps.map(({ when }) => when));
  }
}
