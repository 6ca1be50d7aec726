import type { Header } from "./headers.ts";
import type { Lexer } from "./lexer.ts";
import type { Token } from "./token.ts";

/** An `#if` whose `#endif` has not been reached. */
export interface Conditional {
  readonly directive: Token;
  /** `seeking` has not met a true condition yet; `done` has left one behind, or lies in skipped text itself. */
  state: "taking" | "seeking" | "done";
  hasElse: boolean;
}

/** A file that the preprocessor is in the middle of. */
export class OpenFile {
  readonly conditionals: Conditional[] = [];
  /** The macro that the first directive requires to be undefined. */
  guard: string | null = null;
  /** How many tokens and directives stood outside every conditional, or parted the outermost one. */
  outerItems = 0;

  constructor(
    readonly header: Header,
    readonly lexer: Lexer,
  ) {}

  get isSkipping(): boolean {
    const { conditionals } = this;
    return conditionals.length > 0 && conditionals[conditionals.length - 1].state !== "taking";
  }
}
