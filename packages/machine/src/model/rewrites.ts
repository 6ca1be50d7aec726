/** Rewrite rules: what people write in `rewrites`, and the idioms that are discovered. They are plain data. */
import type { Position } from "@passloom/ir";
import type { Form, Mode } from "./instructions.ts";
import type { Register } from "./registers.ts";
import type { Expression } from "./transfers.ts";

/** Two variables may stand for the same thing, unless a guard keeps them apart. */
export type RuleVariable =
  | { readonly kind: "register"; readonly name: string; readonly members: readonly Register[] }
  /** A whole operand: one of `modes`, with any arguments that fit. Each mention evaluates it anew, side effects and all. */
  | { readonly kind: "operand"; readonly name: string; readonly modes: readonly Mode[] }
  /**
   * A number of `bits` bits, or the address of a symbol or label. It fits a mode's parameter if its signed or its
   * unsigned reading does, and the parameter then holds the low bits of that reading. One with a `value` is computed
   * from the constants before it, and where `before` mentions it, must equal what is there.
   */
  | { readonly kind: "constant"; readonly name: string; readonly bits: number; readonly value: Expression | null };

/** An index into the rule's variables. */
export interface VariableReference {
  readonly variable: number;
}

export type RegisterPattern = VariableReference | { readonly register: Register };

/** A register list is its mask. */
export type ArgumentPattern = RegisterPattern | { readonly number: number };

export type OperandPattern = VariableReference | { readonly mode: Mode; readonly args: readonly ArgumentPattern[] };

export interface InstructionPattern {
  readonly form: Form;
  readonly operands: readonly OperandPattern[];
}

/** Each way to read one line, as `add.l #1,%d0` is `addq`, `addi` or `add`. A rule claims to hold for all that fit. */
export type LinePattern = readonly InstructionPattern[];

/**
 * In a rule's expressions, `parameter` is the value of the constant variable of that index, and `identity` is the id
 * of a register variable's register.
 */
export type Guard =
  | { readonly kind: "holds"; readonly condition: Expression }
  /** No register that the one names overlaps any that the other does. Either may be an operand variable. */
  | { readonly kind: "apart"; readonly one: RegisterPattern; readonly other: RegisterPattern };

/** The bits of a register or flag from `from` upwards. */
export interface DeadBits {
  readonly place: RegisterPattern;
  readonly from: number;
}

/**
 * For all values of its variables that fit and satisfy the guards, and from any state, `before` and `after` trap alike,
 * go on to the same place, and leave memory and registers the same, but for what is `dead`. Only a last line may jump.
 */
export interface RewriteRule {
  readonly name: string;
  /** Where a user wrote it. Rules in a machine's tables have none. */
  readonly position: Position | null;
  readonly variables: readonly RuleVariable[];
  readonly before: readonly LinePattern[];
  readonly after: readonly LinePattern[];
  readonly guards: readonly Guard[];
  readonly dead: readonly DeadBits[];
}
