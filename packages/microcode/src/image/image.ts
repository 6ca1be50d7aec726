/** A placed program: all that a loader puts in the machine, and what a debugger needs to talk about it. */
import type { Position } from "@passloom/ir";

export interface MicrocodeImage {
  /** The control store, by address. */
  readonly words: readonly (number | undefined)[];
  /** The statement that each word is, or was added for. */
  readonly positions: readonly (Position | undefined)[];
  /** How many words of the control store are in use. */
  readonly used: number;
  readonly entry: number;
  /** Where each ROUTINE is entered, in ascending order. */
  readonly routines: readonly number[];
  /** The initial values of the registers that have one, by address. */
  readonly registers: ReadonlyMap<number, number>;
  /** Main memory, from address 0 to the end of the data. */
  readonly memory: Uint16Array;
  readonly symbols: readonly ImageSymbol[];
}

export interface ImageSymbol {
  readonly name: string;
  /** The control store, the registers or main memory. */
  readonly memory: "IM" | "RM" | "MM";
  readonly address: number;
}
