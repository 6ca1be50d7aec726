import type { Position, SourceFile } from "@passloom/ir";

/**
 * The parser turns some identifiers into keywords. The text of a `pragma` is what follows that word.
 * `end` closes the input, a directive or a macro argument; `other` is a character that C has no use for.
 */
export type TokenKind =
  "identifier" | "keyword" | "number" | "character" | "string" | "punctuator" | "other" | "pragma" | "end";

export class Token implements Position {
  spaceBefore = false;
  startsLine = false;
  /** It came out of a macro. */
  expanded = false;
  /** It named a macro inside that macro's own expansion, and so is never replaced. */
  painted = false;

  constructor(
    public kind: TokenKind,
    public text: string,
    readonly file: SourceFile,
    readonly line: number,
    readonly column: number,
  ) {}

  /** This token as part of a macro's expansion. */
  copyTo({ file, line, column }: Position): Token {
    const copy = new Token(this.kind, this.text, file, line, column);
    copy.spaceBefore = this.spaceBefore;
    copy.painted = this.painted;
    copy.expanded = true;
    return copy;
  }
}

export function tokenAt(kind: TokenKind, text: string, { file, line, column }: Position): Token {
  return new Token(kind, text, file, line, column);
}

/** The tokens as they were written, with one space for each gap. */
export function spell(tokens: readonly Token[]): string {
  return tokens.map((token, index) => (index > 0 && token.spaceBefore ? ` ${token.text}` : token.text)).join("");
}

/** The C string literal whose value is `text`. */
export function quote(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&").replace(/\n/g, "\\n").replace(/\r/g, "\\r")}"`;
}

/** Undoes {@link quote}. */
export function unquote(literal: string): string {
  return literal.slice(literal.indexOf('"') + 1, -1).replace(/\\(["\\])/g, "$1");
}
