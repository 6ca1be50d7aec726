import type { Random } from "@passloom/ir/testing";
import { mutateBytes } from "./mutate-bytes.ts";

/** With the space before it. */
const token = /[ \t]*(?:"[^"\n]*"|[.%@$]?\w+|<<=?|>>=?|[-+*/&|^<>=!]=|->|\+\+|--|&&|\|\||##|\.\.\.|[^ \t])/g;

const oddNumbers =
  `0 1 -1 2 3 7 8 16 31 32 33 63 64 65 255 256 32767 32768 65535 65536 177777 0x7fffffff 0x80000000 0xffffffff
  4294967296 0x8000000000000000 0xffffffffffffffff 99999999999999999999999 1.5 1e999 1e-999 0x1p-99999 09 0x`.split(
    /\s+/,
  );
/** Every JavaScript object has these, so a table that is an object seems to hold them. */
const oddWords = ["constructor", "__proto__", "toString", "length"];

/** Changes text by tokens and lines, mostly in ways that its grammar allows, so that mutants get past the first check. */
export class TextMutator {
  private readonly samples: readonly string[][];
  private readonly vocabulary = new Map<string, string[]>();

  constructor(samples: readonly string[]) {
    this.samples = samples.map(tokensOf);
    for (const text of new Set([...this.samples.flat(), ...oddNumbers, ...oddWords].map((each) => each.trimStart()))) {
      this.vocabulary.set(classOf(text), [...(this.vocabulary.get(classOf(text)) ?? []), text]);
    }
  }

  mutate(input: string, random: Random): string {
    const tokens = tokensOf(input);
    if (tokens.length === 0) return random.pick(this.samples).join("");
    const at = random.below(tokens.length);
    const length = 1 + random.below(1 + random.below(6));
    const splice = (start: number, count: number, text: string): string =>
      tokens.toSpliced(start, count, text).join("");
    const runOf = (from: readonly string[], start = random.below(from.length)): string =>
      from.slice(start, start + length).join("");
    const replace = (choicesFor: (kind: string) => readonly string[], wanted = /\S/): string => {
      const index = random.pick([...tokens.keys()].filter((each) => wanted.test(tokens[each]))) ?? at;
      const old = tokens[index].trimStart();
      return splice(
        index,
        1,
        tokens[index].replace(old, () => random.pick(choicesFor(classOf(old))) ?? old),
      );
    };
    const own = (kind: string): string[] => tokens.map((it) => it.trimStart()).filter((it) => classOf(it) === kind);
    const any = (kind: string): string[] => this.vocabulary.get(kind) ?? [];

    if (random.below(200) === 0) return splice(at, 0, runOf(tokens, at).repeat(random.pick([40, 400, 4000])));
    return random.pick([
      () => replace(own, /\w/),
      () => replace(own, /\w/),
      () => replace(any, /\w/),
      () => replace(any, /[-+*/&|^<>=!~]/),
      () => replace(() => oddNumbers, /^\s*\$?\d/),
      () => splice(at, length, ""),
      () => splice(at, 0, runOf(tokens, at)),
      () => splice(at, random.below(length + 1), runOf(random.pick([tokens, random.pick(this.samples)]))),
      () => this.moveStatement(input, random),
      () => this.moveStatement(input, random),
      () => mutateBytes(input, random),
    ])();
  }

  /** Drops a statement, or puts in another from this input or from some sample. */
  private moveStatement(input: string, random: Random): string {
    const statementsOf = (text: string): string[] => text.split(/(?<=[;\n])/);
    const statements = statementsOf(input);
    const source = random.below(3) ? statements : statementsOf(random.pick(this.samples).join(""));
    const added = random.below(3) ? random.pick(source) : "";
    return statements.toSpliced(random.below(statements.length), added ? random.below(2) : 1, added).join("");
  }
}

function tokensOf(text: string): string[] {
  return text.match(token) ?? [];
}

/** Tokens of one class can often stand in each other's place. */
function classOf(text: string): string {
  if (/^-?\d/.test(text)) return "number";
  if (/^\w/.test(text)) return "word";
  if (/^[-+*/&|^<>=!~]/.test(text)) return "operator";
  return text.length > 1 ? text[0] : "punctuation";
}
