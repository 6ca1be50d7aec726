/** One microinstruction: at most one piece of work, and a branch clause that names its successors. */
import type { Position } from "@passloom/ir";
import type { Immediate, MachineInstruction, Register } from "@passloom/machine";

/** What the cycler/masker puts on the A bus. */
export interface Source {
  readonly shifter: "plain" | "zero" | "lsh" | "rsh" | "ldf" | "dispatch";
  /** A shift's count, or a field's position and size. */
  readonly counts: readonly number[];
}

export const plain: Source = { shifter: "plain", counts: [] };

export type AluFunction =
  | ("a" | "decrement" | "borrow")
  | ("b" | "and" | "or" | "xor" | "and_not" | "or_not" | "xnor" | "add" | "add_plus_one" | "sub" | "sub_minus_one");

export function takesB(alu: AluFunction | null): boolean {
  return alu !== null && alu !== "a" && alu !== "decrement" && alu !== "borrow";
}

export interface Operation {
  readonly kind: "operation";
  /** The one RM register that the word may read and load. */
  readonly register: Register | null;
  readonly source: Source | null;
  readonly alu: AluFunction | null;
  /** On the B bus, in place of T. */
  readonly constant: Immediate | null;
  readonly loadsT: boolean;
  readonly loadsRegister: boolean;
  /** It sends the next word's RETURN to the address in the register. */
  readonly notifies: boolean;
}

export const noOperation: Operation = {
  ...{ kind: "operation", register: null, source: null, alu: null, constant: null },
  ...{ loadsT: false, loadsRegister: false, notifies: false },
};

export interface Reference {
  readonly kind: "fetch" | "store";
  readonly base: Register;
  /** Without one, T is added to the base. */
  readonly displacement: number | null;
  /** The first of `count` registers. */
  readonly register: Register;
  readonly count: number;
}

/** The statements of an `asm`, which are printed between two NOPs. */
export interface Inline {
  readonly kind: "inline";
  readonly instruction: MachineInstruction;
}

export type Work = Operation | Reference | Inline;

const complements = [
  ["zero", "nonzero"],
  ["carry", "no_carry"],
  ["negative", "nonnegative"],
  ["r_negative", "r_nonnegative"],
  ["r_odd", "r_even"],
] as const;

/** Those that begin with `r_` test this word's register, and the others the result of the word before. */
export type Condition = (typeof complements)[number][number];

export function complementOf(condition: Condition): Condition {
  const [one, other] = complements.find((pair) => pair.some((it) => it === condition)) ?? complements[0];
  return condition === one ? other : one;
}

/**
 * `goto`, `task` and `resume` have one successor; a `goto` without any is never reached. `if` has the true one first.
 * `disp`, and a `return` with a table, have the table's entries. `call` is the hardware's CALL and `leave` a GOTO to
 * another routine: their successor, like that of any other `return`, is where control comes back, if it does.
 */
export interface Branch {
  readonly kind: "goto" | "if" | "disp" | "call" | "leave" | "return" | "task" | "resume";
  readonly condition?: Condition;
  /** The name of a routine or a table. */
  readonly target?: string;
  /** What the other routine reads, and what it changes. */
  readonly uses?: readonly Register[];
  readonly clobbers?: readonly Register[];
}

export const goto: Branch = { kind: "goto" };

/** As a constant, it stands for the address at which the next call comes back. */
export const returnPoint = ".return";

export class Word {
  /** Dense among a function's words. */
  id = 0;
  successors: Word[] = [];
  /** One for each edge. */
  predecessors: Word[] = [];

  constructor(
    public work: Work | null,
    public branch: Branch,
    public position: Position | null,
  ) {}

  get operation(): Operation | null {
    return this.work?.kind === "operation" ? this.work : null;
  }

  get reference(): Reference | null {
    return this.work?.kind === "fetch" || this.work?.kind === "store" ? this.work : null;
  }

  get onlyPredecessor(): Word | null {
    return this.predecessors.length === 1 ? this.predecessors[0] : null;
  }

  /** It just goes on to one other word. */
  get goesOn(): boolean {
    return this.branch.kind === "goto" && this.successors.length === 1;
  }

  /** Control passes from it to another routine. */
  get isExit(): boolean {
    const { kind, target } = this.branch;
    return kind === "call" || kind === "leave" || (kind === "return" && target === undefined);
  }

  get testsRegister(): boolean {
    return this.branch.condition?.startsWith("r_") ?? false;
  }

  /** Its branch tests the result of the word before. */
  get testsResult(): boolean {
    return this.branch.kind === "if" && !this.testsRegister;
  }

  /** No word may come between it and its predecessors. */
  get isBound(): boolean {
    if (this.testsResult || this.operation?.alu === "borrow" || this.branch.kind === "disp") return true;
    return this.branch.kind === "return" && this.predecessors.some(({ operation }) => operation?.notifies);
  }

  /** How many words that cannot be parted begin with this one, along the longest path. */
  get chainLength(): number {
    const bound = this.isExit ? [] : this.successors.filter(({ isBound }) => isBound);
    return 1 + Math.max(0, ...bound.map(({ chainLength }) => chainLength));
  }
}
