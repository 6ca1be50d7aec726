import type { DataCache } from "./data-cache.ts";
import type { Opcode } from "./operations.ts";
import type { Type } from "./types.ts";

export type FloatFormatName = "ieee-single" | "ieee-double" | "vax-f" | "vax-d";

export interface ScalarLayout {
  readonly bits: number;
  /** In address units, like every size, offset and alignment in the IR. */
  readonly align: number;
}

export interface FloatLayout extends ScalarLayout {
  readonly format: FloatFormatName;
}

export type IntegerName = "char" | "short" | "int" | "long" | "long long";

/** How a machine lays out data. */
export interface DataLayout {
  /** Bits in the smallest addressable unit, which is also C's `char`. */
  readonly unitBits: number;
  readonly byteOrder: "big" | "little";
  /** The widest integer that one register holds. */
  readonly wordBits: number;
  readonly pointer: ScalarLayout;
  /** A machine may leave out `long long`. */
  readonly integers: Readonly<Partial<Record<IntegerName, ScalarLayout>>>;
  /** Empty where the machine has no floating point, not even in software. */
  readonly floats: Readonly<Partial<Record<"float" | "double" | "long double", FloatLayout>>>;
  readonly charIsSigned: boolean;
  readonly sizeType: IntegerName;
  readonly wideCharType: IntegerName;
  /** Whether a bit-field's declared type aligns it and its struct (most ABIs), or fields just follow on (m68k). */
  readonly bitFieldTypeAligns: boolean;
  /** The alignment that the stack pointer always has. */
  readonly stackAlign: number;
  /** An access of `n` units traps unless it is aligned to the lesser of `n` and this. */
  readonly strictAlign: number;
}

/** A register that can hold a variable or a parameter. */
export interface NamedRegister {
  /** Its usual name, without the assembler's prefix. */
  readonly name: string;
  readonly bits: number;
  /** Otherwise it holds floats of its own width. */
  readonly holdsIntegers: boolean;
  /** Whether calls keep its value. A `fixed` one, such as the stack pointer, is never allocated. */
  readonly role: "clobbered" | "preserved" | "fixed";
  /** For an operand of inline assembly that is of its kind, and templates that copy it to and from that operand. */
  readonly constraint: string;
  reading(): string;
  writing(): string;
}

/** What a pass over the IR may ask about the machine. A full description extends this. */
export interface Target {
  /** For messages and file headers. Passes ask what the machine can do, never what it is called. */
  readonly name: string;
  readonly layout: DataLayout;
  /** What `when:` tests in a pipeline. */
  readonly features: readonly string[];
  /** How many integer registers the allocator may use. Passes that lengthen live ranges assume 12 without it. */
  readonly registerCount?: number;
  /** Without one, every access to memory costs the same. */
  readonly dataCache?: DataCache;
  /** The calling conventions that a function may ask for, the default first. Without it, any name passes. */
  readonly conventionNames?: readonly string[];
  /** Whether a function may have the convention `interrupt`. */
  readonly hasInterruptFunctions?: boolean;
  namedRegister?(written: string): NamedRegister | undefined;
  /** The machine's own predefined C macros. */
  readonly macros: Readonly<Record<string, string>>;
  /**
   * The cycles that `op` takes on registers, or `Infinity` where the machine has no code for it.
   * A load or store has the simplest kind of address.
   * `type` is the result's, except for comparisons and `store`, where it is the operand's.
   * Conversions also give `from`, the type of their operand. With it, `offset` asks for an index of that type.
   */
  cost(op: Opcode, type: Type, from?: Type): number;
}
