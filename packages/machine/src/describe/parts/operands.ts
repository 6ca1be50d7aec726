import type { Mode, OperandClass } from "../../model/index.ts";
import { Scope } from "../notation/scope.ts";
import { checkedWidth } from "../notation/value.ts";
import { Entry, type Row } from "../source/entry.ts";
import { rowsOf } from "../source/family.ts";
import type { Phrase } from "../source/phrase.ts";
import type { Context } from "./context.ts";
import { constantMode, type ModeDraft, readMode } from "./modes.ts";
import { isRange } from "./parameters.ts";

/** By name, in order. */
export type Operands = ReadonlyMap<string, OperandClass>;

/** The names of modes and constants that a declaration comes to, and the width that it asks for. */
interface Choice {
  readonly names: readonly Phrase[];
  readonly bits: number | null;
}

/** Makes the modes that operands ask for, once for each width. */
export class ModeCatalogue {
  readonly modes: Mode[] = [];
  private readonly made = new Map<string, readonly Mode[]>();
  /** The sets and modes that are being read, to catch one that contains itself. */
  private readonly open = new Set<string>();

  constructor(private readonly context: Context) {}

  /** A family member's operands: those of the `mentioned` names that it or the machine declares, and then its others. */
  operandsOf(member: Entry, row: Row, mentioned: readonly Phrase[]): Operands {
    const { root, settings } = this.context;
    const width = member.get("width")?.phrase ?? row.get("width");
    const bits = width ? checkedWidth(width.integer(), width) : settings.layout.wordBits;
    const own = new Map(member.fields("operands").map(({ key, value }) => [key.text, value.phrase]));
    const written = mentioned.filter(({ text }) => own.has(text) || root.get("operands")?.get(text));
    const declarations = new Map([...written.map((name) => [name.text, name] as const), ...own]);
    return new Map([...declarations].map(([name, declaration]) => [name, this.classOf(declaration, bits)]));
  }

  classOf(declaration: Phrase, defaultBits: number): OperandClass {
    const choice = this.choose(declaration);
    const bits = choice.bits ?? this.onlyWidth(choice) ?? defaultBits;
    const modes = [...new Set(choice.names.flatMap((name) => this.modesNamed(name, bits)))];
    if (modes.length === 0) declaration.fail(`no mode of '${declaration.text}' has ${bits} bits`);
    return { name: declaration.text, bits, modes, cycles: modes.map(() => 0) };
  }

  /** The names of the modes in a set. */
  namesOf(declaration: Phrase): string[] {
    return this.choose(declaration).names.map(({ text }) => text);
  }

  /** `data | An except immediate (16)` */
  private choose(declaration: Phrase): Choice {
    const [width] = declaration.find(/\(\w*\)\s*$/g);
    const sets = declaration.slice(0, declaration.text.length - (width?.text.length ?? 0)).split(/ except /g);
    const [wanted = [], ...unwanted] = sets.map((set) => set.split(/\|/g).map((name) => this.expand(name)));
    const excluded = new Set(unwanted.flat().flatMap(({ names }) => names.map(({ text }) => text)));
    const kept = wanted.flatMap(({ names }) => names).filter(({ text }) => !excluded.has(text));
    const names = [...new Map(kept.map((name) => [name.text, name])).values()];
    const digits = width?.slice(1, width.text.indexOf(")"));
    return { names, bits: digits ? checkedWidth(digits.integer(), digits) : (wanted[0]?.bits ?? null) };
  }

  private expand(name: Phrase): Choice {
    const set = this.context.root.get("operands")?.get(name.text);
    return set ? this.inside(name, () => this.choose(set.phrase)) : { names: [name], bits: null };
  }

  private inside<Result>(name: Phrase, read: () => Result): Result {
    if (this.open.has(name.text)) name.fail(`'${name.text}' contains itself`);
    this.open.add(name.text);
    try {
      return read();
    } finally {
      this.open.delete(name.text);
    }
  }

  private onlyWidth({ names }: Choice): number | null {
    const widths = names.flatMap(({ text }) => {
      const listed = this.context.root.get("modes")?.get(text)?.list("widths") ?? [];
      return listed.length > 0 ? listed.map(({ phrase }) => phrase.integer()) : [null];
    });
    return new Set(widths).size === 1 ? widths[0] : null;
  }

  private modesNamed(name: Phrase, bits: number): readonly Mode[] {
    const key = `${name.text} ${bits}`;
    let modes = this.made.get(key);
    if (!modes) {
      const drafts = this.inside(name, () => this.draft(name, bits));
      modes = drafts.map((draft, index) => ({ id: this.modes.length + index, ...draft }));
      this.modes.push(...modes);
      this.made.set(key, modes);
    }
    return modes;
  }

  private draft(name: Phrase, bits: number): ModeDraft[] {
    const { context } = this;
    const { root, tables } = context;
    const family = root.get("modes")?.get(name.text);
    if (!family) {
      const known = ["operands", "modes", "constants"].flatMap((key) => root.fields(key).map((it) => it.key.text));
      if (!isRange(name.text) && !known.includes(name.text)) name.unknown("mode", known);
      return [constantMode(context, new Entry(name, name.text), bits)];
    }
    const widths = family.list("widths").map(({ phrase }) => phrase.integer());
    if (widths.length > 0 && !widths.includes(bits)) return [];
    const rows = rowsOf(family, tables).filter((row) => (row.get("width")?.integer() ?? bits) === bits);
    return rows.flatMap((row, index) => {
      const entry = family.filledFrom(new Map([["width", name.reworded(String(bits))], ...row]));
      const fullName = rows.length > 1 ? `${name.text}.${index + 1}` : name.text;
      const over = entry.get("over");
      const bases = over ? this.classOf(over.phrase, bits).modes : [null];
      return bases.map((base) => readMode(context, fullName, entry, bits, base));
    });
  }
}

/** A scope in which each operand goes by its name. */
export function scopeOf(context: Context, operands: Operands): Scope {
  const scope = new Scope(context);
  for (const [index, [name, { bits, modes }]] of [...operands].entries()) {
    const isAssignable = modes.every(({ kind }) => kind !== "immediate");
    scope.bind(name, { kind: "operand", bits, index }, isAssignable);
  }
  return scope;
}
