/** The state of an assembly: its symbols and memories, the word under construction, and the words stored so far. */
import { Diagnostics, type Position, type SourceFile } from "@passloom/ir";
import { evaluate, refuseUndefined } from "./evaluate.ts";
import type { Statement } from "./prescan.ts";
import { refuse } from "./refusal.ts";
import { type Address, type Field, type Meaning, type Memory, withArticle } from "./symbols.ts";
import { octal, octalValue, spell, startOfLastToken } from "./text.ts";
import { type Reference, Word } from "./word.ts";

export interface StoredWord {
  readonly memory: number;
  readonly address: number;
  readonly bits: number[];
  readonly fields: readonly Field[];
  readonly references: readonly Reference[];
  readonly listMode: number;
  readonly position: Position;
}

/** Bounds on one statement, which only a macro that never stops expanding comes near. */
const limits = { depth: 200, length: 100_000, work: 100_000_000, workPerStep: 50 };

export class Assembler {
  readonly stored: StoredWord[] = [];
  readonly diagnostics = new Diagnostics();
  commentCharacter = "";
  extension = ".mb";
  /** The address at which plain statements are stored. */
  target = "";
  /** What LIST lets through for memories other than the target's. */
  otherListModes = 0xffff;
  /** The files that the statement has asked to INSERT. */
  inserts: SourceFile[] = [];
  statement!: Statement;
  /** The address that the word is for: the target, unless a store is under way. */
  private counter = "";
  private current: Word | null = null;
  private depth = 0;
  private work = 0;

  constructor(
    readonly symbols: Map<string, Meaning>,
    readonly memories: Memory[],
    readonly findFile: (name: string, from: SourceFile) => SourceFile | null,
  ) {}

  assemble(statement: Statement): void {
    this.statement = statement;
    this.depth = this.work = 0;
    this.counter = "";
    this.current = null;
    evaluate(this, statement.text, false);
    this.emit();
  }

  /** `NAME[(clauses)]` */
  store(name: string, clauses: string): void {
    const [counter, current] = [this.counter, this.current];
    [this.counter, this.current] = [name, null];
    evaluate(this, clauses, false);
    this.emit();
    [this.counter, this.current] = [counter, current];
  }

  /** Assembles a word that is stored nowhere. */
  pattern(memory: Memory, clauses: string): Word {
    const outer = this.current;
    const word = new Word(memory);
    this.current = word;
    evaluate(this, clauses, false);
    this.current = outer;
    if (word.hasForwardReference) refuse("a forward reference is not allowed here");
    return word;
  }

  get word(): Word {
    this.current ??= new Word(this.memories[this.location.memory]);
    return this.current;
  }

  setTarget(name: string): void {
    if (this.counter !== "") refuse("the target cannot be changed inside a store");
    if (this.current?.isTouched) refuse("the target cannot be changed after a field has been set");
    this.lookUp(name, "address");
    [this.target, this.current] = [name, null];
  }

  assign(field: Field, argument: string): void {
    const value = this.value(argument);
    if (typeof value === "number") this.word.assign(field, value);
    else this.word.assignAddress(field, value, (this.symbols.get(value) as Address | undefined)?.value ?? null);
  }

  /** An integer, or else the name of an address or of nothing yet. */
  value(argument: string): number | string {
    let token = argument;
    if (Number.isNaN(octalValue(token)) && (startOfLastToken(token) > 0 || this.symbols.get(token)?.kind === "macro"))
      token = evaluate(this, token, true);
    if (token === "") return 0;
    const number = octalValue(token);
    if (Math.abs(number) > 0xffff) refuse(`the integer ${token} is larger than 16 bits`);
    if (!Number.isNaN(number)) return number & 0xffff;
    const meaning = this.symbols.get(token);
    if (meaning?.kind === "integer") return meaning.value;
    if (/^-?\d+$/.test(token)) refuse(`${token} is not an octal number`);
    if (meaning === undefined || meaning.kind === "address") return token;
    return refuse(`${spell(argument)} is not an integer or an address`);
  }

  integer(argument: string): number {
    const value = this.value(argument);
    if (typeof value === "number") return value;
    if (!this.symbols.has(value)) refuseUndefined(value);
    return refuse(`${spell(value)} is an address where an integer is needed`);
  }

  lookUp<Kind extends Meaning["kind"]>(name: string, kind: Kind): Meaning & { kind: Kind } {
    const meaning =
      this.symbols.get(name) ?? (name === "" ? refuse(`${withArticle(kind)} is missing`) : refuseUndefined(name));
    if (meaning.kind !== kind) refuse(`${spell(name)} is ${withArticle(meaning.kind)}, not ${withArticle(kind)}`);
    return meaning as Meaning & { kind: Kind };
  }

  /** A symbol may be defined again only as the same kind of thing, and only if `mayReplace`. */
  define(name: string, meaning: Meaning, mayReplace: boolean): void {
    if (name === "") refuse("the name to define is missing");
    if (!Number.isNaN(octalValue(name))) refuse(`the number ${name} cannot be a name`);
    const old = this.symbols.get(name);
    if (old && (old.kind !== meaning.kind || !mayReplace))
      refuse(`${spell(name)} is already defined, as ${withArticle(old.kind)}`);
    this.symbols.set(name, meaning);
  }

  defineAddress(name: string, memory: number, value: number): void {
    const old = this.symbols.get(name);
    const isMovable = old?.kind === "address" && old.memory === memory && old.label === null;
    this.define(name, { kind: "address", memory, value, label: null }, isMovable);
  }

  defineLabel(name: string): void {
    const { position } = this.statement;
    if (this.symbols.get(name)?.kind === "macro") {
      this.diagnostics.warning(`${spell(name)} was a macro, and from here on is this address instead`, position);
      this.symbols.delete(name);
    }
    this.define(name, { ...this.location, label: position }, false);
  }

  descend(): void {
    if (++this.depth > limits.depth) refuse(`brackets or macros are nested more than ${limits.depth} deep`);
  }

  ascend(result: string): string {
    this.depth--;
    return result;
  }

  /** Counts one step on a text of this length. */
  spend(length: number): void {
    this.work += length + limits.workPerStep;
    if (length > limits.length || this.work > limits.work)
      refuse("the statement expands too far: does a macro call itself for ever?");
  }

  private get location(): Address {
    if (this.counter === "" && this.target === "") refuse("there is no target memory for this field or label");
    return this.symbols.get(this.counter || this.target) as Address;
  }

  private emit(): void {
    if (!this.current?.isTouched) return;
    const { bits, fields, references } = this.current;
    const { memory, value: address, label } = this.location;
    const { name, length, postMacro, listMode: ownMode } = this.memories[memory];
    if (postMacro !== "") evaluate(this, postMacro, false);
    if (address >= length) refuse(`the address ${octal(address)} is beyond the end of the memory ${name}`);
    const isTarget = (this.symbols.get(this.target) as Address | undefined)?.memory === memory;
    const listMode = isTarget ? ownMode : ownMode & this.otherListModes;
    this.stored.push({ memory, address, bits, fields, references, listMode, position: this.statement.position });
    this.symbols.set(this.counter || this.target, { kind: "address", memory, value: address + 1, label });
  }
}
