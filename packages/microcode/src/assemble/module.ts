/** One assembled source, before linking and placement. It is plain data, and survives JSON. */
import type { Diagnostic, Position, SourceFile } from "@passloom/ir";

export interface MicrocodeModule {
  readonly files: readonly SourceFile[];
  readonly instructions: readonly Instruction[];
  readonly blocks: readonly Block[];
  readonly labels: readonly Label[];
  /** The names that yield to another definition, and are 0 if there is none. */
  readonly weak: readonly string[];
  readonly registers: readonly { readonly name: string; readonly address: number }[];
  readonly initialRegisters: readonly { readonly address: number; readonly value: number; readonly place: Place }[];
  readonly warnings: readonly Diagnostic[];
  /** Empty unless it was asked for. */
  readonly listing: string;
}

/** An index into `files`, a line and a column. */
export type Place = readonly [number, number, number];

/** The index of an instruction of this module, a label, or an absolute address. */
export type Target = number | string | { readonly at: number };

export type Jump = "goto" | "branch" | "call" | "return" | "coreturn" | "dispatch" | "data";

export interface Instruction {
  /** For data, the left and right halves as one number of 32 bits. */
  readonly operation: number;
  readonly jump: Jump;
  /** Of a goto, call or dispatch. */
  readonly target: Target | null;
  /** What needs a particular location: a branch's even and odd targets, or a return point. */
  readonly slots: readonly Target[];
  readonly condition: number;
  /** The address of which the constant is a byte. */
  readonly address: Pointer | null;
  readonly at: number | null;
  readonly page: number | null;
  /** Whether the placer may add words around it. */
  readonly isAutomatic: boolean;
  /** How many instructions, from this one on, are a dispatch table. */
  readonly tableSize: number;
  /** The function that it is part of, or the file. */
  readonly routine: string;
  readonly place: Place;
}

export interface Pointer {
  readonly name: string;
  readonly offset: number;
}

export interface Block {
  readonly size: number;
  readonly alignment: number;
  /** The rest of the block is zero. */
  readonly words: readonly DataWord[];
}

export interface DataWord {
  readonly offset: number;
  readonly value: number;
  /** The label whose address is added to the value. */
  readonly base: string | null;
  readonly place: Place;
}

export interface Label {
  readonly name: string;
  /** Null for a label of an instruction. */
  readonly block: number | null;
  /** The instruction's index, or the offset in the block. */
  readonly offset: number;
  readonly place: Place;
}

export function positionOf({ files }: MicrocodeModule, [file, line, column]: Place): Position {
  return { file: files[file], line, column };
}
