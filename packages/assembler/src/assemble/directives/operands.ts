import { bytesOfText, characterEscapes, FormulaReader, textOfBytes } from "@passloom/machine";
import type { Assembly } from "../assembly.ts";
import { fault, trimmed } from "../statements.ts";
import type { AssemblySymbol } from "../symbols.ts";
import { requireConstant, type Term } from "../values.ts";

export type Directive = (assembly: Assembly, operands: Operands) => void;

/** By name, without the dot. Several names may share an entry, with spaces between. */
export type Directives = Readonly<Record<string, Directive>>;

const quoted = /"([^"\\]*(?:\\.[^"\\]*)*)"/y;
const stringPart = /\\(?:([0-7]{1,3})|[xX]([\da-fA-F]+)|(.))|[^\\]+/gs;

/** Reads what follows a directive. */
export class Operands extends FormulaReader {
  constructor(
    private readonly assembly: Assembly,
    text: string,
  ) {
    super(assembly.vocabulary, text);
  }

  get isAtEnd(): boolean {
    return this.peek() === "";
  }

  term(): Term {
    return this.assembly.bind(this.formula() ?? this.unexpected("an expression"));
  }

  constant(lowest = Number.NEGATIVE_INFINITY, highest = Number.POSITIVE_INFINITY): number {
    const value = requireConstant(this.assembly.machine, this.term());
    return value >= lowest && value <= highest
      ? value
      : fault(`${value} is out of range: it must be from ${lowest} to ${highest}`);
  }

  /** A further operand, which may be left out or left empty. */
  optional<Item>(item: () => Item): Item | undefined {
    return this.accept(",") && this.peek() !== "," ? item() : undefined;
  }

  symbol(): AssemblySymbol {
    return this.assembly.symbol(this.name() ?? this.unexpected("a symbol"));
  }

  /** The codes of a string's characters. */
  codes(): number[] {
    const isOpened = this.peek() === '"';
    const [, body] =
      this.match(quoted) ?? (isOpened ? fault("this string is not closed") : this.unexpected("a string"));
    const codes: number[] = [];
    for (const [text, octal, hex, letter] of body.matchAll(stringPart)) {
      if (octal || hex) codes.push(octal ? Number.parseInt(octal, 8) : Number.parseInt(hex.slice(-4), 16));
      else if (letter in characterEscapes) codes.push(characterEscapes[letter]);
      else for (const code of bytesOfText(letter ?? text)) codes.push(code);
    }
    return codes;
  }

  string(): string {
    return textOfBytes(Uint8Array.from(this.codes()));
  }

  /** A string, or the text up to a comma or a blank. */
  word(): string {
    return this.peek() === '"' ? this.string() : (this.match(/[^\s,]+/y)?.[0] ?? this.unexpected("a name"));
  }

  rest(): string {
    const rest = trimmed(this.text.slice(this.offset));
    this.offset = this.text.length;
    return rest;
  }

  /** Reads any number of items, with commas between. */
  each(item: () => void): void {
    if (this.isAtEnd) return;
    do item();
    while (this.accept(","));
  }

  expect(punctuation: string): void {
    if (!this.accept(punctuation)) this.unexpected(`'${punctuation}'`);
  }

  unexpected(wanted: string): never {
    return fault(
      `expected ${wanted}, but found ${this.isAtEnd ? "the end of the line" : `'${this.rest().slice(0, 30)}'`}`,
    );
  }
}
