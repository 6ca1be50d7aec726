/** The JavaScript of one block as it is written: lines over variables, and the constants that they are known to hold. */
import { choose, type Term, type Value } from "./terms.ts";

/**
 * A variable is a letter and a number: `r` for a register's limb, `v` for another that changes, and `t` for one that
 * is set once, where it is declared.
 */
export type Line =
  | { readonly kind: "set"; readonly variable: string; readonly text: string; readonly mayFault: boolean }
  | { readonly kind: "do"; readonly text: string }
  | { readonly kind: "if"; readonly text: string; readonly ifSet: readonly Line[]; readonly ifClear: readonly Line[] }
  | { readonly kind: "loop"; readonly body: readonly Line[] };

/** What generated code uses of the host, with the names that it uses. */
export type Bindings = Map<unknown, string>;

const variablePattern = /\b[rtv]\d+\b/g;

export function variablesIn(text: string): readonly string[] {
  return text.match(variablePattern) ?? [];
}

function isHeld(term: string): boolean {
  return term[0] === "t";
}

export class Script {
  lines: Line[] = [];
  /** The constant or the held value that a variable is known to equal. */
  private known = new Map<string, Term>();
  private variableCount = 0;

  constructor(private readonly bindings: Bindings) {}

  /** A name for something of the host's. No text but the translator's own ever goes into the code. */
  refer(value: unknown): string {
    const name = this.bindings.get(value) ?? `host${this.bindings.size}`;
    this.bindings.set(value, name);
    return name;
  }

  /** A call of a function of the host, which must have no effects. */
  call(helper: (...args: number[]) => number, ...args: Term[]): Term {
    return `${this.refer(helper)}(${args.join(", ")})`;
  }

  newVariable(): string {
    return `v${this.variableCount++}`;
  }

  get(variable: string): Term {
    return this.known.get(variable) ?? variable;
  }

  set(variable: string, term: Term): void {
    const held = this.hold(term);
    this.known.set(variable, held);
    this.lines.push({ kind: "set", variable, text: String(held), mayFault: false });
  }

  /** Computes the term here, so that later assignments do not change it. */
  hold(term: Term, mayFault = false): Term {
    if (typeof term === "number" || isHeld(term)) return term;
    const variable = `t${this.variableCount++}`;
    this.lines.push({ kind: "set", variable, text: term, mayFault });
    return variable;
  }

  holdValue({ bits, limbs }: Value): Value {
    return { bits, limbs: limbs.map((limb) => this.hold(limb)) };
  }

  /** Makes the term cheap to repeat, until the next assignment. */
  share(term: Term): Term {
    return typeof term === "string" && term.endsWith(")") ? this.hold(term) : term;
  }

  perform(text: string): void {
    this.lines.push({ kind: "do", text });
  }

  /** Gives the lines that `write` writes, in place of adding them. */
  capture(write: () => void): Line[] {
    const outer = this.lines;
    const captured: Line[] = [];
    this.lines = captured;
    write();
    this.lines = outer;
    return captured;
  }

  branch(condition: Term, writeIfSet: () => void, writeIfClear: () => void = () => {}): void {
    const before = new Map(this.known);
    const ifSet = this.capture(writeIfSet);
    const knownIfSet = this.known;
    this.known = before;
    const ifClear = this.capture(writeIfClear);
    for (const [variable, value] of this.known) if (knownIfSet.get(variable) !== value) this.known.delete(variable);
    this.lines.push({ kind: "if", text: String(condition), ifSet, ifClear });
  }

  /** Only the chosen side runs, since the other may fault. */
  select(condition: Term, ...sides: [ifSet: () => readonly Term[], ifClear: () => readonly Term[]]): Term[] {
    const test = this.share(condition);
    const limbs: (readonly Term[])[] = [];
    const [ifSet, ifClear] = sides.map((side) => this.capture(() => limbs.push(side())));
    if (ifSet.length + ifClear.length === 0) return limbs[0].map((limb, index) => choose(test, limb, limbs[1][index]));
    this.lines.push({ kind: "if", text: String(test), ifSet, ifClear });
    return limbs[0].map((_, index) => {
      const variable = this.newVariable();
      ifSet.push({ kind: "set", variable, text: String(limbs[0][index]), mayFault: false });
      ifClear.push({ kind: "set", variable, text: String(limbs[1][index]), mayFault: false });
      return variable;
    });
  }

  loop(condition: () => Term, writeBody: () => void): void {
    this.known.clear();
    const body = this.capture(() => {
      this.perform(`if (${condition()} === 0) break`);
      writeBody();
    });
    this.known.clear();
    this.lines.push({ kind: "loop", body });
  }
}

export function printLines(lines: readonly Line[]): string {
  let text = "";
  for (const line of lines) text += `${printLine(line)}\n`;
  return text;
}

function printLine(line: Line): string {
  switch (line.kind) {
    case "set":
      return `${line.variable[0] === "t" ? "const " : ""}${line.variable} = ${line.text};`;
    case "do":
      return `${line.text};`;
    case "if":
      return `if (${line.text}) {\n${printLines(line.ifSet)}}${line.ifClear.length > 0 ? ` else {\n${printLines(line.ifClear)}}` : ""}`;
    case "loop":
      return `for (;;) {\n${printLines(line.body)}}`;
  }
}
