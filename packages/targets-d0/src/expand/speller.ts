/** Writes the words of one block, a register transfer at a time. */
import type { Position } from "@passloom/ir";
import type { Immediate, Register } from "@passloom/machine";
import { T, Temp } from "../words/registers.ts";
import {
  type AluFunction,
  type Branch,
  goto,
  noOperation,
  type Operation,
  plain,
  Word,
  type Work,
} from "../words/word.ts";

/** What the ALU computes in one word. */
export type Formula = Pick<Operation, "register" | "source" | "alu" | "constant">;

/** An RM register, T, or null for a result that is only tested. */
export type Destination = Register | null;

/** The register on the A bus, and the constant or else T on the B bus. */
export function formula(register: Register, alu: AluFunction, constant: Immediate | null = null): Formula {
  return { register, source: plain, alu, constant };
}

export function shifted(register: Register, shifter: "lsh" | "rsh", count: number, alu: AluFunction = "a"): Formula {
  return { ...formula(register, alu), source: count === 0 ? plain : { shifter, counts: [count] } };
}

/** The constant alone, or else T. */
export function fromB(constant: Immediate | null = null): Formula {
  return { register: null, source: null, alu: "b", constant };
}

/** With 0 on the A bus. */
export function fromZero(alu: AluFunction): Formula {
  return { register: null, source: { shifter: "zero", counts: [] }, alu, constant: null };
}

export class Speller {
  /** The first does nothing, and is the block's label. */
  readonly words: Word[] = [new Word(null, goto, null)];
  position: Position | null = null;
  /** The register that the last word computed or copied. T can have it for nothing. */
  latest: Register | null = null;
  /** The left half of a constant that is still in Temp. */
  heldInTemp: Immediate | null = null;

  get last(): Word {
    return this.words[this.words.length - 1];
  }

  emit(work: Work | null, branch: Branch = goto): Word {
    const word = new Word(work, branch, this.position);
    this.last.successors.push(word);
    this.words.push(word);
    this.latest = null;
    if (word.isExit || work?.kind === "inline") this.heldInTemp = null;
    return word;
  }

  /** A word names one register, so a result for any other goes through T. */
  assign(to: Destination, value: Formula): void {
    if (to === null || to === T) this.emit({ ...noOperation, ...value, loadsT: to === T });
    else if (value.register !== null && value.register !== to) {
      this.assign(T, value);
      this.assign(to, fromB());
    } else {
      this.emit({ ...noOperation, ...value, register: to, loadsRegister: true });
      this.latest = to;
      if (to === Temp) this.heldInTemp = null;
    }
  }

  copy(to: Destination, from: Register): void {
    if (to !== from) this.assign(to, formula(from, "a"));
  }

  /** Each step works on the result of the one before, and the first on `from`. */
  chain(to: Destination, from: Register, steps: readonly ((register: Register) => Formula)[]): void {
    const holder = to === null || to === T ? Temp : to;
    if (steps.length === 0) this.copy(to, from);
    for (const [index, step] of steps.entries()) {
      this.assign(index === steps.length - 1 ? to : holder, step(index === 0 ? from : holder));
    }
  }
}
