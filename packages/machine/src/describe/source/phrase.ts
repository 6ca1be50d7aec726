import { fail, type Position, suggestion } from "@passloom/ir";

/** Text that knows where each of its characters was written, however it has been cut and pasted since. */
export class Phrase {
  constructor(
    readonly text: string,
    readonly positionAt: (index: number) => Position,
  ) {}

  static join(parts: readonly Phrase[]): Phrase {
    return new Phrase(parts.map(({ text }) => text).join(""), (index) => {
      let [part, rest] = [0, index];
      while (part < parts.length - 1 && rest >= parts[part].text.length) rest -= parts[part++].text.length;
      return parts[part].positionAt(rest);
    });
  }

  /** Other text, which stands in for this one in messages. */
  reworded(text: string): Phrase {
    return new Phrase(text, () => this.positionAt(0));
  }

  slice(start: number, end?: number): Phrase {
    return new Phrase(this.text.slice(start, end), (index) => this.positionAt(start + index));
  }

  trim(): Phrase {
    return this.slice(this.text.length - this.text.trimStart().length, this.text.trimEnd().length);
  }

  /** Every match of a global pattern. */
  find(pattern: RegExp): Phrase[] {
    return [...this.text.matchAll(pattern)].map((match) => this.slice(match.index, match.index + match[0].length));
  }

  words(): Phrase[] {
    return this.find(/\S+/g);
  }

  /** What lies between the matches of a global pattern, trimmed, without the empty parts. */
  split(separator: RegExp): Phrase[] {
    return this.around(separator)
      .filter((part, index) => index % 2 === 0 && part.text.trim() !== "")
      .map((part) => part.trim());
  }

  replace(pattern: RegExp, replacement: (match: Phrase) => Phrase): Phrase {
    return Phrase.join(this.around(pattern).map((part, index) => (index % 2 === 0 ? part : replacement(part))));
  }

  integer(): number {
    if (!/^-?(\d+|0x[\da-f]+)$/i.test(this.text)) this.fail(`expected a whole number, not '${this.text}'`);
    return this.text.startsWith("-") ? -Number(this.text.slice(1)) : Number(this.text);
  }

  fail(message: string, hint?: string): never {
    return fail(message, this.positionAt(0), hint);
  }

  /** Fails because this names nothing, with the likeliest of the `known` names as a hint. */
  unknown(what: string, known: Iterable<string>): never {
    return this.fail(`unknown ${what} '${this.text}'`, hintFor(this.text, known));
  }

  /** The matches at the odd places, and what surrounds them at the even ones. */
  private around(pattern: RegExp): Phrase[] {
    const parts: Phrase[] = [];
    let start = 0;
    for (const { index, 0: match } of this.text.matchAll(pattern)) {
      parts.push(this.slice(start, index), this.slice(index, index + match.length));
      start = index + match.length;
    }
    return [...parts, this.slice(start)];
  }
}

const longestHintedList = 8;

export function hintFor(name: string, known: Iterable<string>): string | undefined {
  const names = [...new Set(known)];
  const isFew = names.length > 0 && names.length <= longestHintedList;
  return suggestion(name, names) ?? (isFew ? `choose from: ${names.join(", ")}` : undefined);
}
