import type { Phrase } from "../source/phrase.ts";

export interface Token {
  readonly at: Phrase;
  /** For the first token of a line, its indentation. Inside brackets, lines run on. */
  readonly indent: number | null;
}

const lexeme = /#.*|\$?\w+|(?:<=|>=|==|!=|[-+*/%<>])[uf](?=\s)|:=|\.\.|\+\+|>>>|<<|>>|[<>=!]=|\S/g;

/** Bounds how deep the parser, and everything that walks what it builds, can recurse. */
const mostTokens = 1500;

export class Tokens {
  private readonly tokens: Token[] = [];
  private index = 0;

  constructor(private readonly source: Phrase) {
    let [depth, end] = [0, 0];
    for (const { index, 0: text } of source.text.matchAll(lexeme)) {
      const gap = source.text.slice(end, index);
      const startsLine = depth === 0 && (end === 0 || gap.includes("\n"));
      end = index + text.length;
      if (text.startsWith("#")) continue;
      if ("([".includes(text)) depth++;
      if (")]".includes(text)) depth--;
      const at = source.slice(index, end);
      if (this.tokens.length === mostTokens) at.fail("this is too long", "move some of it into a procedure");
      this.tokens.push({ at, indent: startsLine ? gap.length - gap.lastIndexOf("\n") - 1 : null });
    }
  }

  /** The indentation of the line that starts here; null within a line, and -1 at the end. */
  get indent(): number | null {
    return this.index < this.tokens.length ? this.tokens[this.index].indent : -1;
  }

  peek(): string {
    return this.tokens[this.index]?.at.text ?? "";
  }

  next(): Phrase {
    return this.tokens[this.index++].at;
  }

  /** Takes one of these tokens, if it comes next on the same line. */
  accept(...texts: readonly string[]): Phrase | null {
    return this.indent === null && texts.includes(this.peek()) ? this.next() : null;
  }

  expect(...texts: readonly string[]): Phrase {
    return this.accept(...texts) ?? this.refuse(`'${texts[0]}'`);
  }

  name(): Phrase {
    return /^[a-z_]/i.test(this.peek()) ? this.next() : this.refuse("a name");
  }

  refuse(wanted: string): never {
    const found = this.tokens[this.index]?.at;
    if (found?.text.startsWith("$")) found.fail(`unknown variable '${found.text}'`);
    if (found) return found.fail(`expected ${wanted}, not '${found.text}'`);
    return (this.tokens.at(-1)?.at ?? this.source).fail(`expected ${wanted} after this`);
  }
}
