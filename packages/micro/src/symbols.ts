/** What a name can stand for. Only a bit table changes in place, so a copy of the symbol table shares all the rest. */
import type { Position } from "@passloom/ir";
import type { Assembler } from "./assembler.ts";

/** Bit 0 is the leftmost. */
export interface Field {
  readonly kind: "field";
  readonly name: string;
  readonly left: number;
  readonly right: number;
}

export interface Address {
  readonly kind: "address";
  readonly memory: number;
  readonly value: number;
  /** Where the label is. An address that has none may be given a new value. */
  readonly label: Position | null;
}

export interface Macro {
  readonly kind: "macro";
  /** Text, and between the pieces of text the numbers of parameters. */
  readonly pieces: readonly (string | number)[];
}

export interface Builtin {
  readonly kind: "builtin";
  readonly fewest: number;
  readonly most: number;
  /** Gives the text that replaces the call, if any. */
  // biome-ignore lint/suspicious/noConfusingVoidType: most builtins only act, and return nothing
  run(assembler: Assembler, args: readonly string[]): string | void;
}

export type Meaning =
  | Field
  | Address
  | Macro
  | Builtin
  | { readonly kind: "neutral" }
  | { readonly kind: "integer"; readonly value: number }
  | { readonly kind: "memory"; readonly number: number }
  | { readonly kind: "bit table"; readonly bits: Uint8Array };

export interface Memory {
  readonly name: string;
  readonly width: number;
  readonly length: number;
  readonly sourceMacro: string;
  readonly sinkMacro: string;
  postMacro: string;
  /** What a word holds before any assignment. */
  initial: readonly number[];
  listMode: number;
  /** A one marks the last bit of each group of the octal listing. */
  listGroups: readonly number[];
}

export function macro(body: string): Macro {
  const pieces = body.split(/#(\d)/).map((piece, index) => (index % 2 === 1 ? Number(piece) : piece));
  return { kind: "macro", pieces: pieces.filter((piece) => piece !== "") };
}

export function expand({ pieces }: Macro, args: readonly string[]): string {
  let text = "";
  for (const piece of pieces) {
    if (typeof piece === "string") text += piece;
    else text += piece === 0 ? args.length.toString(8) : (args[piece - 1] ?? "");
  }
  return text;
}

export function builtin(fewest: number, most: number, run: Builtin["run"]): Builtin {
  return { kind: "builtin", fewest, most, run };
}

export function withArticle(kind: Meaning["kind"]): string {
  return `${/^[aeiou]/.test(kind) ? "an" : "a"} ${kind}`;
}
