import type { Phrase } from "./phrase.ts";

export type Scalar = string | number | boolean | null;

/** A family's variables, for one of its members. */
export type Row = ReadonlyMap<string, Phrase>;

export interface Field {
  readonly key: Phrase;
  readonly value: Entry;
}

type Content = Scalar | Entry[] | Map<string, Field>;

/** A YAML value with its place in the source. The schema has been checked, so a reader takes the shape on trust. */
export class Entry {
  constructor(
    /** A scalar as it was spelled, so that `010` keeps its three digits. For a collection, only its position. */
    readonly phrase: Phrase,
    readonly content: Content,
  ) {}

  get text(): string {
    return this.phrase.text;
  }

  get isMap(): boolean {
    return this.content instanceof Map;
  }

  /** A value that a family's row leaves empty counts as absent. */
  get(key: string): Entry | undefined {
    const value = this.content instanceof Map ? this.content.get(key)?.value : undefined;
    return value?.content === "" ? undefined : value;
  }

  need(key: string): Entry {
    return this.get(key) ?? this.phrase.fail(`'${key}' is missing`);
  }

  fields(key?: string): Field[] {
    if (key !== undefined) return this.get(key)?.fields() ?? [];
    return this.content instanceof Map ? [...this.content.values()] : [];
  }

  /** The list under a key. A list of one may be written without brackets. */
  list(key: string): Entry[] {
    const value = this.get(key);
    if (!value) return [];
    return Array.isArray(value.content) ? value.content.filter(({ content }) => content !== "") : [value];
  }

  /** The words under a key, whether they are written as a list or with spaces. */
  words(key: string): Phrase[] {
    return this.list(key).flatMap(({ phrase }) => phrase.words());
  }

  integer(key: string): number | undefined {
    return this.get(key)?.phrase.integer();
  }

  plain(): unknown {
    const { content } = this;
    if (Array.isArray(content)) return content.map((item) => item.plain());
    if (!(content instanceof Map)) return content;
    return Object.fromEntries(this.fields().map(({ key, value }) => [key.text, value.plain()]));
  }

  /** A copy with the row's cells in place of its variables. */
  filledFrom(row: Row): Entry {
    const { content, phrase } = this;
    if (Array.isArray(content)) {
      const items = content.map((item) => item.filledFrom(row));
      return new Entry(phrase, items);
    }
    if (content instanceof Map) {
      const filled = this.fields().map(({ key, value }) => [key.text, { key, value: value.filledFrom(row) }] as const);
      return new Entry(phrase, new Map(filled));
    }
    const filled = fill(phrase, row);
    return filled === phrase ? this : new Entry(filled, filled.text.trim());
  }
}

/** Replaces `$name` and `$(name)`. A name that is no variable stays, since it may be a register's. */
export function fill(phrase: Phrase, row: Row): Phrase {
  if (!phrase.text.includes("$")) return phrase;
  return phrase.replace(/\$(\w+|\(\w+\))/g, (variable) => row.get(variable.text.replace(/\W/g, "")) ?? variable);
}
