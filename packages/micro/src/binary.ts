/** The contents of an .MB file, which is how Micro hands words and symbols to a loader. */
import type { Assembly } from "./micro.ts";
import type { BitRange } from "./word.ts";

export interface Binary {
  /** Words and symbols name a memory by its index here. */
  readonly memories: readonly { readonly name: string; readonly width: number }[];
  readonly words: readonly BinaryWord[];
  readonly symbols: readonly { readonly memory: number; readonly value: number; readonly name: string }[];
  readonly externals: readonly External[];
}

export interface BinaryWord {
  readonly memory: number;
  readonly address: number;
  /** Left-justified, in pieces of 16 bits. */
  readonly bits: readonly number[];
  /** Of the source, or 0. */
  readonly line: number;
}

/** Bits that the loader is to fill with the value of a symbol. */
export interface External extends BitRange {
  readonly memory: number;
  readonly address: number;
  readonly name: string;
}

export const blockTypes = {
  end: 0,
  data: 1,
  location: 2,
  fixUp: 3,
  memory: 4,
  symbol: 5,
  external: 6,
  compactData: 0o11,
  compactSymbol: 0o12,
} as const;

/** The top bit of a line's word has another use. */
export const lastLine = 0x7fff;

export function binaryOf({ memories, words, addresses }: Assembly): Binary {
  return {
    memories: memories.map(({ name, width }) => ({ name, width })),
    words: words.map(({ memory, address, bits, position }) => ({ memory, address, bits, line: position.line })),
    symbols: [...addresses.values()].map(({ memory, value, name }) => ({ memory, value, name })),
    externals: words.flatMap(({ memory, address, references }) =>
      references
        .filter(({ name }) => !addresses.has(name))
        .map(({ field: { left, right }, name }) => ({ memory, address, left, right, name })),
    ),
  };
}
