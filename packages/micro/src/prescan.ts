/** Cuts a source into statements, dropping comments and whatever does not print. */
import { fail, type Position, type SourceFile } from "@passloom/ir";
import { inert } from "./text.ts";

export interface Statement {
  readonly text: string;
  /** As it stands in the file. */
  readonly written: string;
  readonly position: Position;
}

/** A run of characters that mean themselves. */
const ordinary = /[^\s\p{Cc};*%"←]+/uy;
const restOfLine = /[^\r\n]*/y;
const quotation = /"[^"\r\n]*"/y;
/** The Bravo editor keeps a paragraph's format between this character and the end of the line. */
const trailerMark = "\x1a";

export class Prescan {
  private offset = 0;
  private line = 1;
  private lineStart = 0;

  constructor(
    readonly file: SourceFile,
    private readonly foldsCase: boolean,
  ) {}

  /** `*` and `commentCharacter`, unless that is empty, bracket a comment. The last statement needs no `;`. */
  next(commentCharacter: string): Statement | null {
    const source = this.file.text;
    let text = "";
    let position: Position | null = null;
    let start = 0;
    while (this.offset < source.length) {
      const character = source[this.offset];
      if (character === ";" && position) break;
      const before = this.offset;
      const piece = character === " " ? this.skip(1) : this.take(character, commentCharacter);
      if (piece !== "" && !position) [position, start] = [this.positionOf(before), before];
      text += piece;
    }
    return position && { text, position, written: source.slice(start, this.offset) };
  }

  /** Moves past one lexical item, and gives what it adds to the statement. */
  private take(character: string, commentCharacter: string): string {
    switch (character) {
      case "\n":
      case "\r":
        return this.skipLines(this.offset + 1);
      case "%":
        return this.skipComment("%");
      case "*":
        if (commentCharacter !== "" && this.file.text[this.offset + 1] === commentCharacter)
          this.skipComment(`*${commentCharacter}`);
        return this.skip(this.match(restOfLine).length);
      case trailerMark:
        return this.skip(this.match(restOfLine).length);
      case "←":
        this.offset++;
        return "_";
      case '"': {
        const quoted = this.match(quotation) || fail("the quotation does not end on its line", this.positionOf());
        this.offset += quoted.length;
        return inert(quoted);
      }
      default: {
        const run = this.match(ordinary);
        this.offset += run.length || 1;
        return this.foldsCase ? run.toUpperCase() : run;
      }
    }
  }

  private match(pattern: RegExp): string {
    pattern.lastIndex = this.offset;
    return pattern.test(this.file.text) ? this.file.text.slice(this.offset, pattern.lastIndex) : "";
  }

  private skip(length: number): string {
    this.offset += length;
    return "";
  }

  private skipComment(bracket: string): string {
    const end = this.file.text.indexOf(bracket, this.offset + bracket.length);
    if (end < 0) fail(`the file ends inside this comment, which needs a closing '${bracket}'`, this.positionOf());
    return this.skipLines(end + bracket.length);
  }

  private skipLines(end: number): string {
    const source = this.file.text;
    while (this.offset < end) {
      const character = source[this.offset++];
      if (character !== "\n" && (character !== "\r" || source[this.offset] === "\n")) continue;
      this.line++;
      this.lineStart = this.offset;
    }
    return "";
  }

  private positionOf(offset: number = this.offset): Position {
    return { file: this.file, line: this.line, column: offset - this.lineStart + 1 };
  }
}
