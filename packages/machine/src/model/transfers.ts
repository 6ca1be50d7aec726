import type { Comparison, FloatFormatName } from "@passloom/ir";
import type { Register } from "./registers.ts";

/**
 * Operators share the IR's names, and differ from it in three ways: a comparison gives one bit; a shift count has any
 * width; and shifting by the value's width or more shifts everything out. A description guards its own divisions.
 */
export type Operator =
  | ("add" | "sub" | "mul" | "div" | "divu" | "rem" | "remu" | "neg")
  | ("and" | "or" | "xor" | "not" | "shl" | "shr" | "shru" | "rotl" | "rotr" | "popcount")
  | Comparison
  /** A slice is a `trunc` of a `shru`. `concat` puts its first argument in the high bits. */
  | ("sext" | "zext" | "trunc" | "concat")
  /** `select(condition, ifSet, ifClear)`. */
  | "select"
  | FloatOperator;

export type FloatOperator =
  ("fadd" | "fsub" | "fmul" | "fdiv" | "fneg") | ("feq" | "fne" | "flt" | "fle") | ("itof" | "ftoi" | "ftof");

export interface Application {
  readonly kind: "apply";
  readonly bits: number;
  readonly op: Operator;
  readonly args: readonly Expression[];
  /** For a float operator, the format of its float arguments, and that of a float result. */
  readonly from?: FloatFormatName;
  readonly to?: FloatFormatName;
}

/** What can be assigned as well as read. Storage is untyped; every expression has a width. */
export type Place =
  /** A whole fixed register or flag. */
  | { readonly kind: "register"; readonly bits: number; readonly register: Register }
  /** The register whose id is `first` plus `index`, for instructions that walk a register list. */
  | { readonly kind: "indexed"; readonly bits: number; readonly first: Register; readonly index: Expression }
  /** In a mode: a constant's value, a register list's mask, or the contents of a whole register. */
  | { readonly kind: "parameter"; readonly bits: number; readonly index: number }
  /**
   * In an instruction: reading gives the value that was fetched before the effect began. Assigning one that is
   * narrower than its register changes the low bits alone.
   */
  | { readonly kind: "operand"; readonly bits: number; readonly index: number }
  | { readonly kind: "memory"; readonly bits: number; readonly address: Expression }
  | { readonly kind: "local"; readonly bits: number; readonly index: number }
  /** Reads as the address of this instruction. Assigning it jumps, after any delay slots. */
  | { readonly kind: "pc"; readonly bits: number };

export type Expression =
  | Place
  | Application
  /** `value` is unsigned. */
  | { readonly kind: "constant"; readonly bits: number; readonly value: bigint }
  /** Where a memory operand lies. Taking it does not read memory. */
  | { readonly kind: "address"; readonly bits: number; readonly operand: number }
  /** The id of the register in a mode's parameter, or in the first parameter of an instruction's operand. */
  | { readonly kind: "identity"; readonly bits: number; readonly index: number }
  /** The address after this instruction, not counting delay slots. */
  | { readonly kind: "next"; readonly bits: number }
  /** What the manual leaves undefined. Nothing may rely on it; a simulator gives `likely`. */
  | { readonly kind: "undefined"; readonly bits: number; readonly likely: Expression };

/** Statements run in order. The description's own functions and procedures have been expanded. */
export type Statement =
  | { readonly kind: "assign"; readonly place: Place; readonly value: Expression }
  | {
      readonly kind: "if";
      readonly condition: Expression;
      readonly ifSet: readonly Statement[];
      readonly ifClear: readonly Statement[];
    }
  | { readonly kind: "while"; readonly condition: Expression; readonly body: readonly Statement[] }
  /** Ends the instruction. `code` tells apart traps of one name, such as the number in `trap #0`. */
  | { readonly kind: "trap"; readonly name: string; readonly code: Expression | null }
  /** Adds to the instruction's fixed cycles. */
  | { readonly kind: "spend"; readonly cycles: Expression };
