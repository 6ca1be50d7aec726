import type { IrFunction } from "./function.ts";

/** A name that the linker sees. It is defined here if a function, a datum or `aliasOf` says so. */
export interface GlobalSymbol {
  readonly name: string;
  /** An `inline` function's body serves only for inlining: the symbol is defined elsewhere. */
  linkage: "internal" | "external" | "weak" | "inline";
  align: number;
  section: string | null;
  /** Kept even if nothing refers to it. */
  used: boolean;
  aliasOf: GlobalSymbol | null;
  /** For a function that has its registers: those that its convention lets it destroy, and that it leaves alone. */
  spares?: readonly string[];
}

/** An element for each address unit. */
export type Units = Uint8Array | Uint16Array | Uint32Array;

/** A pointer among a datum's contents. */
export interface DataReference {
  readonly offset: number;
  readonly symbol: GlobalSymbol;
  readonly addend: number;
}

export interface Datum {
  readonly symbol: GlobalSymbol;
  readonly size: number;
  readonly readOnly: boolean;
  /** May be shorter than `size`: the rest is zero. */
  readonly contents: Units;
  /** In order of offset. */
  readonly references: readonly DataReference[];
}

/** Only the compiler puts variables in these, so it knows the distances between them. */
export const gatheredSections = { zero: ".bss.gathered", initialised: ".data.gathered" } as const;

/** What a translation unit holds besides its functions, in the IR and in machine code alike. */
export class Globals {
  readonly symbols = new Map<string, GlobalSymbol>();
  data: Datum[] = [];
  /** The text of each `asm` outside a function. */
  assembly: string[] = [];
  /** The registers that hold global variables, which only inline assembly touches. */
  reserved: string[] = [];

  /** Finds the symbol, or declares it as external. */
  symbol(name: string): GlobalSymbol {
    let symbol = this.symbols.get(name);
    if (!symbol) {
      symbol = { name, linkage: "external", align: 1, section: null, used: false, aliasOf: null };
      this.symbols.set(name, symbol);
    }
    return symbol;
  }
}

/** A translation unit in the IR. */
export class Module {
  readonly form = "ir";
  readonly globals = new Globals();
  functions: IrFunction[] = [];
}
