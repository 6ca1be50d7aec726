import type { SourceFile } from "@passloom/ir";
import type { Reporter } from "../settings/reporter.ts";
import { logicalLines } from "./logical-lines.ts";
import { punctuatorAt } from "./punctuators.ts";
import { Token, type TokenKind } from "./token.ts";

export interface LexerOptions {
  readonly report: Reporter;
  readonly trigraphs: boolean;
  /** In assembly, `$` marks a register or an immediate and is no letter. */
  readonly assembly: boolean;
}

const [newline, slash, star, dot, backslash, dollar, doubleQuote, singleQuote] = [..."\n/*.\\$\"'"].map((character) =>
  character.charCodeAt(0),
);

const [space, letter, digit] = [1, 2, 4];
const classes = Uint8Array.from({ length: 256 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (/[ \t\f\v]/.test(character)) return space;
  return /\d/.test(character) ? digit : /[A-Za-z_\x80-\xff]/.test(character) ? letter : 0;
});

const number = /\.?\d(?:[eEpP][+-]|[\w.])*/y;
const universalName = /\\(?:u[\da-fA-F]{4}|U[\da-fA-F]{8})/y;
const headerName = /[ \t]*(<[^>\n]*>|"[^"\n]*")/y;

/** Splits one file into preprocessing tokens. */
export class Lexer {
  /** While this is set, the end of the line reads as the end of the input. */
  inDirective = false;
  private readonly text: string;
  private readonly splices: readonly number[];
  private offset = 0;
  private line = 1;
  private lineStart = 0;
  private nextSplice = 0;
  private atLineStart = true;

  /** `file` is what positions name; `#line` changes it. */
  constructor(
    public file: SourceFile,
    private readonly options: LexerOptions,
  ) {
    ({ text: this.text, splices: this.splices } = logicalLines(file.text, options.trigraphs));
  }

  next(): Token {
    const before = this.offset;
    this.skipSpace();
    const { text, offset: start } = this;
    const code = text.charCodeAt(start);
    let token: Token;
    if (start >= text.length || code === newline) token = this.take("end", start);
    else if (classes[code] === letter || this.extendsWord(start)) token = this.word();
    else if (classes[code] === digit || (code === dot && classes[text.charCodeAt(start + 1)] === digit)) {
      token = this.take("number", this.matchEnd(number, start));
    } else if (code === doubleQuote || code === singleQuote)
      token = this.literal(start) ?? this.take("other", start + 1);
    else {
      const punctuator = punctuatorAt(text, start);
      token = punctuator
        ? this.take("punctuator", start + punctuator.length, punctuator)
        : this.take("other", start + 1);
    }
    token.spaceBefore = start > before;
    return token;
  }

  /** The remaining tokens of a directive. */
  restOfLine(): Token[] {
    const tokens: Token[] = [];
    for (let token = this.next(); token.kind !== "end"; token = this.next()) tokens.push(token);
    return tokens;
  }

  /** Reads `<name>` or `"name"`, in which backslashes and slashes mean nothing special. */
  headerName(): string | null {
    const start = this.offset;
    this.offset = this.matchEnd(headerName, start);
    return this.offset > start ? this.text.slice(start, this.offset).trimStart() : null;
  }

  /** At the end of a directive, the number of the line that follows. */
  get nextLine(): number {
    return this.line + 1;
  }

  set nextLine(line: number) {
    this.line = line - 1;
  }

  private take(kind: TokenKind, end: number, text = this.text.slice(this.offset, end)): Token {
    const start = this.offset;
    while (this.nextSplice < this.splices.length && this.splices[this.nextSplice] <= start) {
      this.lineStart = Math.max(this.lineStart, this.splices[this.nextSplice++]);
      this.line++;
    }
    const token = new Token(kind, text, this.file, this.line, start - this.lineStart + 1);
    token.startsLine = this.atLineStart;
    this.atLineStart = false;
    this.offset = end;
    return token;
  }

  private word(): Token {
    const { text, offset: start } = this;
    let end = start;
    while (end < text.length && (classes[text.charCodeAt(end)] > space || this.extendsWord(end))) end++;
    const after = text.charCodeAt(end);
    const isPrefix = (after === doubleQuote || after === singleQuote) && /^(L|U|u8?)$/.test(text.slice(start, end));
    return (isPrefix && this.literal(end)) || this.take("identifier", end);
  }

  private extendsWord(offset: number): boolean {
    const code = this.text.charCodeAt(offset);
    if (code === dollar) return !this.options.assembly;
    return code === backslash && this.matchEnd(universalName, offset) > offset;
  }

  /** Gives null if the quote is not closed on its line. */
  private literal(opening: number): Token | null {
    const { text } = this;
    const quote = text.charCodeAt(opening);
    for (let end = opening + 1; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === quote) return this.take(quote === doubleQuote ? "string" : "character", end + 1);
      if (code === newline) break;
      if (code === backslash && text.charCodeAt(end + 1) !== newline) end++;
    }
    return null;
  }

  private matchEnd(pattern: RegExp, start: number): number {
    pattern.lastIndex = start;
    return pattern.test(this.text) ? pattern.lastIndex : start;
  }

  private skipSpace(): void {
    const { text } = this;
    while (this.offset < text.length) {
      const code = text.charCodeAt(this.offset);
      if (classes[code] === space) this.offset++;
      else if (code === newline && !this.inDirective) {
        this.lineStart = ++this.offset;
        this.line++;
        this.atLineStart = true;
      } else if (code !== slash) return;
      else if (text.charCodeAt(this.offset + 1) === star) this.skipBlockComment();
      else if (text.charCodeAt(this.offset + 1) === slash) {
        const end = text.indexOf("\n", this.offset);
        this.offset = end < 0 ? text.length : end;
      } else return;
    }
  }

  private skipBlockComment(): void {
    const { text } = this;
    const end = text.indexOf("*/", this.offset + 2);
    if (end < 0) this.options.report.fatal("unterminated comment", this.take("other", this.offset));
    for (let offset = this.offset; offset < end; offset++) {
      if (text.charCodeAt(offset) !== newline) continue;
      this.line++;
      this.lineStart = offset + 1;
    }
    this.offset = end + 2;
  }
}

/** The tokens of a piece of text that stands in no file. */
export function tokenize(text: string, options: LexerOptions): Token[] {
  return new Lexer({ path: "<built-in>", text }, options).restOfLine();
}

/** The one token that two make when nothing separates them, if they do. */
export function fuse(left: Token, right: Token, options: LexerOptions): Token | null {
  if (left.text === "/" && /^[/*]/.test(right.text)) return null;
  const tokens = tokenize(left.text + right.text, options);
  return tokens.length === 1 ? tokens[0] : null;
}
