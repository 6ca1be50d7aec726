/** Lays the spellings of forms, macros and modes over the tokens of a line. Nothing here checks a constant's range. */
import { firstVirtual, type Mode, type Parameter, type Register } from "../model/index.ts";
import { type Formula, numberFormula } from "./formula.ts";
import { type Spelled, type Template, type Templates, templatesFor } from "./templates.ts";
import { type Token, tokenise } from "./tokens.ts";
import type { Vocabulary } from "./vocabulary.ts";
import { splitWholeNumber } from "./whole-numbers.ts";

/** One way to read an operand. A register list is its mask. */
export interface OperandReading {
  readonly mode: Mode;
  readonly args: readonly (Register | Formula)[];
  /** The tokens that it covers. */
  readonly start: number;
  readonly end: number;
}

const zero = numberFormula(0);

export class LineMatcher {
  readonly tokens: readonly Token[];
  private readonly templates: Templates;

  constructor(vocabulary: Vocabulary, operandText: string) {
    this.tokens = tokenise(vocabulary, operandText);
    this.templates = templatesFor(vocabulary);
  }

  /** For each operand, all its readings; or null if the line is not spelled so. */
  operandsOf(spelled: Spelled): OperandReading[][] | null {
    for (const template of this.templates.of(spelled)) {
      const readings: OperandReading[][] = [];
      const isWhole = this.matchRest(spelled, template, 0, 0, readings);
      if (isWhole && spelled.operands.every((_, index) => readings[index])) return readings;
    }
    return null;
  }

  /** The readings of an operand that begins at a token, wherever they end. */
  operandAt(start: number, modes: readonly Mode[]): OperandReading[] {
    const readings: OperandReading[] = [];
    if (start >= this.tokens.length) return readings;
    for (const { mode, template } of this.templates.beginning(this.tokens[start], modes)) {
      const written = this.matchMode(mode, template, start);
      const args = mode.number && typeof written?.[0] === "object" ? splitWholeNumber(mode, written[0]) : written;
      if (args) readings.push({ mode, args, start, end: start + template.length });
    }
    return readings;
  }

  textOf({ start, end }: OperandReading): string {
    return this.tokens.slice(start, end).reduce((text, token) => text + token.text, "");
  }

  private matchRest(spelled: Spelled, template: Template, step: number, at: number, into: OperandReading[][]): boolean {
    if (step === template.length) return at === this.tokens.length;
    const wanted = template[step];
    if (at === this.tokens.length) return false;
    if (typeof wanted !== "number") {
      return sameToken(wanted, this.tokens[at]) && this.matchRest(spelled, template, step + 1, at + 1, into);
    }
    const readings = this.operandAt(at, spelled.operands[wanted].modes);
    const fitting = readings.find(({ end }) => this.matchRest(spelled, template, step + 1, end, into));
    if (fitting) into[wanted] = readings.filter(({ end }) => end === fitting.end);
    return fitting !== undefined;
  }

  private matchMode({ parameters }: Mode, template: Template, start: number): (Register | Formula)[] | null {
    if (start + template.length > this.tokens.length) return null;
    for (let step = 0; step < template.length; step++) {
      const wanted = template[step];
      if (typeof wanted !== "number" && !sameToken(wanted, this.tokens[start + step])) return null;
    }
    const args = parameters.map(omitted);
    for (let step = 0; step < template.length; step++) {
      const wanted = template[step];
      if (typeof wanted !== "number") continue;
      const arg = argumentOf(parameters[wanted], this.tokens[start + step], template.length > 1);
      if (arg === null) return null;
      args[wanted] = arg;
    }
    return args;
  }
}

function omitted(parameter: Parameter): Register | Formula {
  return parameter.kind === "register" ? parameter.class.members[0] : zero;
}

function sameToken(wanted: Token, token: Token): boolean {
  if (wanted.kind !== token.kind) return false;
  if (wanted.kind === "register") return wanted.registers[0] === token.registers[0];
  if (wanted.kind === "text") return wanted.text === token.text;
  if (wanted.formula?.kind !== "number") return wanted.text.toLowerCase() === token.text.toLowerCase();
  return token.formula?.kind === "number" && token.formula.value === wanted.formula.value;
}

/** A list may be given as its mask only in a spelling that marks it so, such as `#{0}`. */
function argumentOf(parameter: Parameter, token: Token, isMarked: boolean): Register | Formula | null {
  if (parameter.kind === "constant") return token.formula;
  if (parameter.kind === "register") {
    if (token.kind !== "register") return null;
    const { members, id } = parameter.class;
    return token.registers.find((it) => it >= firstVirtual || id < 0 || members.includes(it)) ?? null;
  }
  if (isMarked || token.registers.length === 0) return isMarked ? token.formula : null;
  const listed = token.kind === "list" ? token.registers : token.registers.slice(0, 1);
  const bits = listed.map((register) => parameter.members.indexOf(register));
  return bits.includes(-1) ? null : numberFormula(bits.reduce((mask, bit) => (mask | (1 << bit)) >>> 0, 0));
}

/** Every way to take one item from each list, the first list varying slowest. */
export function combinations<Item>(lists: readonly (readonly Item[])[]): Item[][] {
  let heads: Item[][] = [[]];
  for (const list of lists) {
    const longer: Item[][] = [];
    for (const head of heads) for (const item of list) longer.push([...head, item]);
    heads = longer;
  }
  return heads;
}

/** A line's mnemonic, in lower case, and what follows it. */
export function splitMnemonic(line: string): [mnemonic: string, operands: string] {
  const [whole, mnemonic] = /^\s*(@?[\w.]*)/.exec(line) ?? ["", ""];
  return [mnemonic.toLowerCase(), line.slice(whole.length)];
}
