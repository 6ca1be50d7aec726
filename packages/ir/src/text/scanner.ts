/** The tokens of the text forms, which the IR and machine code share. A line is a statement; `;` opens a comment. */
import { fail } from "../diagnostics/diagnostics.ts";
import type { Position, SourceFile } from "../diagnostics/source.ts";

export interface TextToken extends Position {
  /** `@name` is a symbol, `%name` a value and `$name` a slot. Any of those names may be a quoted string. */
  readonly kind: "word" | "number" | "string" | "symbol" | "value" | "slot" | "punctuation" | "newline" | "end";
  /** Without the sigil, quotes and escapes. */
  readonly text: string;
}

const sigils: Readonly<Record<string, TextToken["kind"]>> = { "@": "symbol", "%": "value", $: "slot" };
const escapes: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r", "0": "\0", '"': '"', "\\": "\\" };
const escapeLetters = new Map(Object.entries(escapes).map(([letter, character]) => [character, letter]));

// biome-ignore lint/suspicious/noControlCharactersInRegex: DOS editors end a file with Ctrl-Z.
const blank = /[ \t\f\u00a0\ufeff\x1a]*(?:;[^\r\n]*)?/y;
const lineBreak = /\r\n?|\n/y;
const word = /[A-Za-z_.](?:[\w.]|-(?=[A-Za-z]))*/y;
const name = /[\w.$]+/y;
const number = /-?(?:0x[\da-f.]+(?:p[+-]?\d+)?|\d[\d.]*(?:e[+-]?\d+)?)/iy;
const punctuation = /->|[!-/:-@[-`{-~]/y;
const unescaped = /[^"\\\r\n]+/y;
const escaped = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|[ntr0"\\])/y;

export function quoteText(text: string): string {
  const escapeOne = (character: string): string => {
    const code = character.charCodeAt(0);
    const hex = code < 256 ? `x${code.toString(16).padStart(2, "0")}` : `u${code.toString(16).padStart(4, "0")}`;
    return `\\${escapeLetters.get(character) ?? hex}`;
  };
  return `"${text.replace(/[^ !#-[\]-~]/g, escapeOne)}"`;
}

/** What follows a sigil: the name itself, or a string if it is odd. */
export function quoteName(text: string): string {
  return /^[\w.$]+$/.test(text) ? text : quoteText(text);
}

/** What {@link TextScanner.name} reads. */
export function quoteWord(text: string): string {
  word.lastIndex = 0;
  return word.exec(text)?.[0] === text ? text : quoteText(text);
}

export class TextScanner {
  /** The next token, which has not been taken yet. */
  token: TextToken;
  private offset = 0;
  private line = 1;
  private lineStart = 0;
  private following: TextToken | null = null;

  constructor(readonly file: SourceFile) {
    this.token = this.scan();
    this.skipBlankLines();
  }

  take(): TextToken {
    const taken = this.token;
    this.token = this.following ?? this.scan();
    this.following = null;
    return taken;
  }

  /** The token after `token`. */
  peek(): TextToken {
    this.following ??= this.scan();
    return this.following;
  }

  at(kind: TextToken["kind"]): boolean {
    return this.token.kind === kind;
  }

  atLineEnd(): boolean {
    return this.at("newline") || this.at("end");
  }

  /** Whether this word or punctuation is next. */
  sees(text: string): boolean {
    return this.token.text === text && (this.at("word") || this.at("punctuation"));
  }

  accept(text: string): boolean {
    const seen = this.sees(text);
    if (seen) this.take();
    return seen;
  }

  /** Takes whichever of `words` is next, if any is. */
  acceptOneOf<Word extends string>(words: readonly Word[]): Word | undefined {
    return words.find((text) => this.accept(text));
  }

  expect(text: string): void {
    if (!this.accept(text)) this.unexpected(`'${text}'`);
  }

  expectKind(kind: TextToken["kind"], wanted = `a ${kind}`): TextToken {
    return this.at(kind) ? this.take() : this.unexpected(wanted);
  }

  string(): string {
    return this.expectKind("string").text;
  }

  /** A word, or a string that stands for one. */
  name(): string {
    return this.at("string") ? this.string() : this.expectKind("word", "a name").text;
  }

  integer(lowest = -(2 ** 32), highest = 2 ** 32): number {
    const token = this.expectKind("number");
    const value = integerOfToken(token);
    if (value < lowest || value > highest) fail(`expected a number from ${lowest} to ${highest}`, token);
    return Number(value);
  }

  /** The `+4` or `-4` that may follow an address. */
  addend(): number {
    return this.accept("+") || (this.at("number") && this.token.text[0] === "-") ? this.integer() : 0;
  }

  /** One or more items, with commas between. */
  list<Item>(item: () => Item): Item[] {
    const items = [item()];
    while (this.accept(",")) items.push(item());
    return items;
  }

  parenthesised<Item>(item: () => Item): Item[] {
    this.expect("(");
    const items = this.sees(")") ? [] : this.list(item);
    this.expect(")");
    return items;
  }

  endLine(): void {
    if (!this.atLineEnd()) this.unexpected("the end of the line");
    this.skipBlankLines();
  }

  skipBlankLines(): void {
    while (this.at("newline")) this.take();
  }

  unexpected(wanted: string): never {
    const { kind, text } = this.token;
    const ending = kind === "end" ? "the end of the file" : "the end of the line";
    return fail(
      `expected ${wanted}, but found ${this.atLineEnd() ? ending : quoteText(text.slice(0, 40))}`,
      this.token,
    );
  }

  private scan(): TextToken {
    this.match(blank);
    const { file, line, offset } = this;
    const column = offset - this.lineStart + 1;
    const kind = this.scanKind();
    const textStart = sigils[file.text[offset]] === kind ? offset + 1 : offset;
    const isQuoted = kind === "string" || (textStart > offset && file.text[textStart] === '"');
    return { kind, text: isQuoted ? this.scanString() : this.since(textStart), file, line, column };
  }

  /** Moves past the next token, or up to its opening quote. */
  private scanKind(): TextToken["kind"] {
    const first = this.file.text[this.offset];
    if (first === undefined) return "end";
    if (first === '"') return "string";
    if (this.match(word)) return "word";
    if (this.match(number)) return "number";
    if (this.match(lineBreak)) {
      this.line++;
      this.lineStart = this.offset;
      return "newline";
    }
    if (!this.match(punctuation)) fail(`unexpected character ${quoteText(first)}`, this.here());
    const isNamed = first in sigils && (this.file.text[this.offset] === '"' || this.match(name));
    return isNamed ? sigils[first] : "punctuation";
  }

  private scanString(): string {
    let text = "";
    for (let start = ++this.offset; this.file.text[start] !== '"'; start = this.offset) {
      if (this.match(unescaped)) text += this.since(start);
      else if (this.match(escaped)) text += escapes[this.since(start + 1)] ?? characterOf(this.since(start + 2));
      else fail(this.file.text[start] === "\\" ? "unknown escape" : "this string is not closed", this.here());
    }
    this.offset++;
    return text;
  }

  private match(pattern: RegExp): boolean {
    pattern.lastIndex = this.offset;
    const matched = pattern.test(this.file.text);
    if (matched) this.offset = pattern.lastIndex;
    return matched;
  }

  private since(start: number): string {
    return this.file.text.slice(start, this.offset);
  }

  private here(): Position {
    return { file: this.file, line: this.line, column: this.offset - this.lineStart + 1 };
  }
}

function characterOf(hex: string): string {
  return String.fromCharCode(Number.parseInt(hex, 16));
}

export function integerOfToken(token: TextToken): bigint {
  const match = /^(-?)(0x[\da-f]+|\d+)$/i.exec(token.text) ?? fail("expected an integer", token);
  return match[1] ? -BigInt(match[2]) : BigInt(match[2]);
}
