import type { Description, Form, Macro, Register } from "../model/index.ts";

/** The words of one machine's assembly language, indexed. */
export class Vocabulary {
  /** By name or alias, with the prefix. A pair may go by the name of one of its parts. */
  readonly registers = new Map<string, Register[]>();
  readonly modifiers: ReadonlySet<string>;
  readonly hasLists: boolean;
  /** By every spelling, in the description's order, whether this variant has them or not. */
  readonly forms: ReadonlyMap<string, readonly Form[]>;
  readonly macros: ReadonlyMap<string, readonly Macro[]>;
  /** What an operand may put straight after a constant, such as `.w`. */
  private readonly suffixes: ReadonlySet<string>;

  constructor(readonly machine: Description) {
    const { registers, modes, forms, sequences, dialect } = machine;
    registers.forEach(({ name, aliases }, register) => {
      for (const written of [name, ...aliases]) append(this.registers, dialect.registerPrefix + written, register);
    });
    registers.forEach(({ parts, number }, pair) => {
      const part = parts.find((it) => registers[it].number === number);
      if (part !== undefined) for (const named of this.registers.values()) if (named[0] === part) named.push(pair);
    });
    this.modifiers = new Set(machine.modifiers.map(({ name }) => name));
    this.hasLists = modes.some(({ parameters }) => parameters.some(({ kind }) => kind === "list"));
    this.suffixes = new Set(modes.flatMap(({ syntax }) => syntax.flatMap((it) => it.match(/\.[a-z]\b/g) ?? [])));
    this.forms = byMnemonic(forms, ({ mnemonic, spellings }) => [mnemonic, ...spellings]);
    this.macros = byMnemonic(sequences, ({ mnemonic }) => (mnemonic === null ? [] : [mnemonic]));
  }

  /** How much of a word is a symbol: none of a register, or of an immediate's `$`, and not a size at the end. */
  symbolAtStartOf(word: string): string {
    if (this.registers.has(word) || (word[0] === "$" && this.machine.dialect.registerPrefix !== "$")) return "";
    return word.length > 2 && word.at(-2) === "." && this.suffixes.has(word.slice(-2)) ? word.slice(0, -2) : word;
  }
}

/** A mnemonic may also be written without its dots, unless that is another one. */
function byMnemonic<Item>(items: readonly Item[], spellingsOf: (item: Item) => string[]): Map<string, Item[]> {
  const index = new Map<string, Item[]>();
  for (const item of items) for (const spelling of new Set(spellingsOf(item))) append(index, spelling, item);
  for (const [spelling, found] of [...index]) {
    const dotless = spelling.replaceAll(".", "");
    if (!index.has(dotless)) index.set(dotless, found);
  }
  return index;
}

function append<Item>(index: Map<string, Item[]>, key: string, item: Item): void {
  const items = index.get(key);
  if (items) items.push(item);
  else index.set(key, [item]);
}

const vocabularies = new WeakMap<Description, Vocabulary>();

export function vocabularyOf(machine: Description): Vocabulary {
  let vocabulary = vocabularies.get(machine);
  if (!vocabulary) {
    vocabulary = new Vocabulary(machine);
    vocabularies.set(machine, vocabulary);
  }
  return vocabulary;
}
