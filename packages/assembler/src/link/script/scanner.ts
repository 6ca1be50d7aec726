/** Reads a script's words. What a word may hold depends on where it stands, so the parser says what it wants. */
import { fail, type Position, type SourceFile } from "@passloom/ir";

export const symbolName = /[A-Za-z_.$\u0080-\uffff][\w.$\u0080-\uffff]*/y;
/** Of a section or a file, perhaps with wildcards. */
export const looseName = /[^\s(){},;"=]+/y;
export const sectionName = /[^\s(){},;"=:]+/y;

const quoted = /"([^"]*)"/y;
const lineEnd = /\r\n?|\n/g;
const blank = /\s+|#.*/y;

export class Scanner {
  private offset = 0;
  private readonly lineStarts: readonly number[];
  private line = 0;

  constructor(private readonly file: SourceFile) {
    this.lineStarts = [0, ...Array.from(file.text.matchAll(lineEnd), (end) => end.index + end[0].length)];
  }

  /** Of the next word. */
  get position(): Position {
    this.skipBlanks();
    return this.here();
  }

  get isAtEnd(): boolean {
    this.skipBlanks();
    return this.offset >= this.file.text.length;
  }

  /** `pattern` is sticky. */
  peek(pattern: RegExp): RegExpExecArray | null {
    this.skipBlanks();
    pattern.lastIndex = this.offset;
    return pattern.exec(this.file.text);
  }

  match(pattern: RegExp): RegExpExecArray | null {
    const found = this.peek(pattern);
    this.offset += found?.[0].length ?? 0;
    return found;
  }

  /** Takes punctuation, or a whole keyword. */
  accept(text: string): boolean {
    const isNext = /^\w/.test(text)
      ? this.peek(symbolName)?.[0] === text
      : !this.isAtEnd && this.file.text.startsWith(text, this.offset);
    if (isNext) this.offset += text.length;
    return isNext;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.unexpected(`'${text}'`);
  }

  name(pattern: RegExp, what: string): string {
    return this.match(quoted)?.[1] ?? this.match(pattern)?.[0] ?? this.unexpected(what);
  }

  parenthesised<Inside>(read: () => Inside): Inside {
    this.expect("(");
    const inside = read();
    this.expect(")");
    return inside;
  }

  /** Items in parentheses, with or without commas between. */
  list<Item>(read: () => Item): Item[] {
    const items: Item[] = [];
    this.expect("(");
    while (!this.accept(")")) if (!this.accept(",")) items.push(read());
    return items;
  }

  unexpected(wanted: string): never {
    const found = this.isAtEnd ? "the end of the script" : `'${this.peek(/[\w.$]{1,30}|./sy)?.[0]}'`;
    return fail(`expected ${wanted}, but found ${found}`, this.position);
  }

  private here(): Position {
    while (this.lineStarts[this.line + 1] <= this.offset) this.line++;
    return { file: this.file, line: this.line + 1, column: this.offset - this.lineStarts[this.line] + 1 };
  }

  private skipBlanks(): void {
    const { text } = this.file;
    for (;;) {
      blank.lastIndex = this.offset;
      if (blank.test(text)) this.offset = blank.lastIndex;
      else if (text.startsWith("/*", this.offset)) {
        const close = text.indexOf("*/", this.offset + 2);
        this.offset = close >= 0 ? close + 2 : fail("this comment is not closed", this.here());
      } else return;
    }
  }
}
