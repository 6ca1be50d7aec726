import type { FloatFormatName } from "@passloom/ir";
import type { Register, RegisterClass } from "./registers.ts";
import type { Expression, Statement } from "./transfers.ts";

export interface RegisterParameter {
  readonly kind: "register";
  readonly name: string;
  readonly class: RegisterClass;
}

/** Its value, in effects and in machine code, is what the programmer writes: for a branch, the target's address. */
export interface ConstantParameter {
  readonly kind: "constant";
  readonly name: string;
  /** Its width in effects. */
  readonly bits: number;
  /** The range of the number that is encoded, which decides how a decoder extends the encoded bits. */
  readonly min: number;
  readonly max: number;
  readonly multipleOf: number;
  /** Numbers in the range that mean something else, such as a short branch by 0. */
  readonly excluded: readonly number[];
  /**
   * What is encoded: the value; or its distance from the start of the instruction, or of the word that holds it, plus
   * `bias`; or, for `region`, its low bits, the rest being those of the instruction's address plus `bias`.
   */
  readonly from: "zero" | "instruction" | "word" | "region";
  readonly bias: number;
  /** The relocation for a symbol, by the name of its modifier, or "" for none. Without one, a symbol does not fit. */
  readonly relocations: Readonly<Record<string, string>>;
}

/** Written as a list of registers, and held as a mask in which bit `i` stands for `members[i]`. */
export interface ListParameter {
  readonly kind: "list";
  readonly name: string;
  readonly members: readonly Register[];
}

export type Parameter = RegisterParameter | ConstantParameter | ListParameter;

/** A run of bits in an encoding. */
export type Piece =
  /** Where the processor does not look at the bits they are `ignored`: encoded as `value`, and decoded from any. */
  | { readonly kind: "literal"; readonly bits: number; readonly value: number; readonly ignored?: boolean }
  /** In a mode: bits from `low` up of a register's number, a constant's encoded number or a list's mask. */
  | { readonly kind: "parameter"; readonly bits: number; readonly index: number; readonly low: number }
  /** In an instruction: one of the `fields` of an operand's mode. */
  | { readonly kind: "field"; readonly bits: number; readonly operand: number; readonly name: string };

/** Pieces, high bits first, that fill whole address units and are stored in the machine's byte order. */
export type Word = readonly Piece[];

/** One way of writing an operand, at one size. Registers and constants are modes too. */
export interface Mode {
  /** Its index among the machine's modes. */
  readonly id: number;
  /** Shared by every size and row of one family. */
  readonly name: string;
  /** The operand's width. */
  readonly bits: number;
  readonly parameters: readonly Parameter[];
  /** Spellings, with `{0}` for a parameter. The first is the one that is printed. */
  readonly syntax: readonly string[];
  /** A register operand is the low bits of the register in its first parameter. */
  readonly kind: "register" | "immediate" | "memory";
  /**
   * Makes `{0}` stand for an immediate's whole value, which for a float format may also be written `0f1.5`. Several
   * parameters are then the words of that value, low word first. A single one is whatever makes `expression` give it.
   */
  readonly number?: "integer" | FloatFormatName;
  /** An immediate's value or a memory operand's address, over the parameters. */
  readonly expression: Expression;
  /** Side effects, around the evaluation of `expression`. Operands are evaluated in order, before the effect. */
  readonly before: readonly Statement[];
  readonly after: readonly Statement[];
  readonly fields: Readonly<Record<string, readonly Piece[]>>;
  readonly extension: readonly Word[];
  /** The length of the extension words. */
  readonly units: number;
  /** Features that the machine must have. */
  readonly needs: readonly string[];
}

/** Cattell's operand class: the modes that one operand may take. */
export interface OperandClass {
  readonly name: string;
  readonly bits: number;
  readonly modes: readonly Mode[];
  /** What each of `modes` adds to the instruction's cycles. */
  readonly cycles: readonly number[];
}

/** One member of an instruction family: one size and one condition, with any of its operands' modes. */
export interface Form {
  /** Its index among the machine's forms. */
  readonly id: number;
  readonly mnemonic: string;
  /** Other mnemonics that may assemble to this form. */
  readonly spellings: readonly string[];
  /** The one among `spellings` that leaves a branch's reach to the assembler. Compiled code is printed with it. */
  readonly relaxed: string | null;
  /**
   * On the longest form of a branch: the lines that replace it when it cannot reach, with `{0}` for an operand. Where
   * the form has a `relaxed` spelling, only that spelling allows them. Its delay slot follows the last line.
   */
  readonly far?: readonly string[];
  /** Shorter lines of less reach, to try before `far`. In both, `1f` is the end of the lines. */
  readonly nearer?: readonly string[];
  /** It assembles and runs, but the compiler never chooses it. */
  readonly isAvoided?: boolean;
  /** Spellings of what follows the mnemonic, with `{0}` for an operand. The first is the one that is printed. */
  readonly syntax: readonly string[];
  readonly operands: readonly OperandClass[];
  readonly effect: readonly Statement[];
  /** Words in order. A number stands for the extension words of that operand. */
  readonly encoding: readonly (Word | number)[];
  /** The length without operands' extensions. */
  readonly units: number;
  /** The fixed part of the time, without operands' modes. */
  readonly cycles: number;
  /** Runs before the effect, once the operands are fetched, and `spend`s the part of the time that depends on data. */
  readonly timing: readonly Statement[];
  /** What `timing` usually spends, and stalls that later instructions usually see. For choosing between codes. */
  readonly typicalExtraCycles: number;
  /** How many following instructions run before a jump takes effect. */
  readonly delaySlots: number;
  /** How many following instructions must not read the registers that this one writes. */
  readonly resultDelay: number;
  /** How many following instructions must not write the fixed registers that this one reads. */
  readonly readHold: number;
  /**
   * The functional unit that works on it for its `cycles`, while the processor goes on after one. An instruction that
   * needs the unit, or a register that this one writes, waits.
   */
  readonly unit?: string;
  readonly needs: readonly string[];
}

/**
 * Lines of assembly that act as one instruction. One with a mnemonic is the assembler's. One with an effect is a rule
 * for the selector, and its operands that the effect does not mention are temporaries.
 */
export interface Macro {
  readonly mnemonic: string | null;
  readonly syntax: readonly string[];
  readonly operands: readonly OperandClass[];
  readonly effect: readonly Statement[];
  /** With `{0}` for an operand. */
  readonly code: readonly string[];
  /** Makes this a rule for addressing: after `code`, the operand written `text` lies at `address`. */
  readonly reaches: { readonly address: Expression; readonly text: string } | null;
  /** The name under which a calling convention asks for this code. */
  readonly role: string | null;
  /** For a rule that was derived and not written, the axioms that it follows from. */
  readonly derivation?: readonly string[];
  readonly needs: readonly string[];
}
