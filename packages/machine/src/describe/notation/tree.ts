/** Register transfers as they are written. `at` is the token that a message points to. */
import type { Phrase } from "../source/phrase.ts";

export type Term =
  | { readonly kind: "number"; readonly at: Phrase; readonly value: bigint }
  /** A name, or with arguments, a call. */
  | { readonly kind: "name"; readonly at: Phrase; readonly args: readonly Term[] | null }
  | { readonly kind: "unary"; readonly at: Phrase; readonly operand: Term }
  | { readonly kind: "binary"; readonly at: Phrase; readonly left: Term; readonly right: Term }
  | {
      readonly kind: "slice";
      readonly at: Phrase;
      readonly whole: Term;
      readonly high: Term;
      readonly low: Term | null;
    };

export type Block = readonly Sentence[];

export type Sentence = { readonly at: Phrase } & (
  | { readonly kind: "assign"; readonly place: Term; readonly value: Term }
  | { readonly kind: "let" | "var"; readonly value: Term }
  | { readonly kind: "if"; readonly condition: Term; readonly body: Block; readonly otherwise: Block }
  | { readonly kind: "while"; readonly condition: Term; readonly body: Block }
  | { readonly kind: "for"; readonly first: Term; readonly last: Term; readonly body: Block }
  | { readonly kind: "trap"; readonly code: Term | null }
  | { readonly kind: "spend"; readonly cycles: Term }
  | { readonly kind: "call"; readonly args: readonly Term[] }
);
