/** The words of an expression or of a list of actions. */
import { fail } from "@passloom/ir";
import type { Entry } from "./entry.ts";

const token = /#.*|'[ -~]'|\w+|[<>=!]=|<<|>>|&&|\|\||\S|\n/g;
const mostTokens = 2000;
const deepest = 40;

export class Tokens {
  private readonly words: readonly string[];
  private index = 0;
  private depth = 0;

  constructor(private readonly entry: Entry) {
    this.words = entry.text.match(token) ?? [];
    if (this.words.length > mostTokens) entry.fail("this is too long", "move a part of it to a routine");
  }

  /** The next word, which is "" at the end. */
  peek(): string {
    while (this.words[this.index]?.startsWith("#")) this.index++;
    return this.words[this.index] ?? "";
  }

  next(): string {
    const word = this.peek();
    this.index++;
    return word;
  }

  accept(...words: readonly string[]): boolean {
    const isNext = words.includes(this.peek());
    if (isNext) this.index++;
    return isNext;
  }

  expect(word: string): void {
    if (this.next() !== word) this.expected(describe(word));
  }

  /** These two blame the word that was last taken. */
  expected(what: string): never {
    return this.fail(`expected ${what}, but found ${describe(this.words[this.index - 1] ?? "")}`);
  }

  fail(message: string, hint?: string): never {
    return fail(message, this.entry.positionOf(this.words.slice(0, this.index).filter((it) => it !== "\n")), hint);
  }

  nested<Result>(read: () => Result): Result {
    if (++this.depth > deepest) this.fail("this is nested too deeply");
    const result = read();
    this.depth--;
    return result;
  }
}

function describe(word: string): string {
  return word === "" ? "the end" : word === "\n" ? "the end of the line" : `'${word}'`;
}
