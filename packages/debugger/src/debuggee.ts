/** What the debugger needs to know of a program on a machine, whichever that is. */
import type { Position } from "@passloom/ir";

export interface Debuggee {
  /** The radix in which this machine's programmers write addresses. */
  readonly radix: 8 | 16;
  /** The bits at one address of memory, and the addresses in a word. */
  readonly unitBits: number;
  readonly wordUnits: number;
  readonly isLittleEndian: boolean;
  readonly symbols: readonly DebugSymbol[];
  /** The address of the next instruction. */
  readonly pc: number;
  readonly instructions: number;
  readonly cycles: number;
  /** The addresses of the calls that have yet to return, outermost first. */
  readonly calls: readonly number[];

  /** Runs one instruction. Gives null unless the program has exited or cannot go on. */
  step(): Ending | null;
  jump(address: number): void;
  /** Those that `registers` shows. */
  registerNames(): string[];
  /** `index` chooses among a file of registers, as in `T[3]`. */
  register(name: string, index?: number): Cell | undefined;
  /** Undefined where there is no memory. */
  peek(address: number): number | undefined;
  poke(address: number, unit: number): void;
  instructionAt(address: number): Listed | undefined;
  /** Such as `main+0x12`, or empty. */
  nameOfCode(address: number): string;
  /** The instructions of a line of source, where the program records its lines. */
  addressesOfLine(file: string, line: number): number[];
  /** Passes on output that is held back. */
  flush(): void;
  close(): void;
}

export interface DebugSymbol {
  readonly name: string;
  readonly kind: "code" | "data";
  /** For code, that of its first instruction. */
  readonly address: number;
  /** In addresses; 0 where it is not known. */
  readonly size: number;
}

/** A register or a piece of memory. Its value is unsigned. */
export interface Cell {
  readonly bits: number;
  get(): bigint;
  set(value: bigint): void;
}

export interface Listed {
  readonly text: string;
  /** The instruction to list after it. */
  readonly next: number | undefined;
  readonly position?: Position;
}

export type Ending = { readonly status: number } | { readonly fault: string };
