/** Lays the spellings of forms, macros and modes over the tokens of a line. Nothing here checks a constant's range. */
import { firstVirtual, type Mode, type OperandClass, type Parameter, type Register } from "../model/index.ts";
import { type Formula, numberFormula } from "./formula.ts";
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

/** A form or a macro. */
interface Spelled {
  readonly syntax: readonly string[];
  readonly operands: readonly OperandClass[];
}

/** A number is a hole for that parameter or operand. */
type Template = readonly (Token | number)[];

const zero = numberFormula(0);
const templates = new WeakMap<Vocabulary, Map<Mode | Spelled, Template[]>>();

export class LineMatcher {
  readonly tokens: readonly Token[];
  private readonly templates: Map<Mode | Spelled, Template[]>;

  constructor(
    private readonly vocabulary: Vocabulary,
    operandText: string,
  ) {
    this.tokens = tokenise(vocabulary, operandText);
    this.templates = templates.get(vocabulary) ?? new Map();
    if (this.templates.size === 0) templates.set(vocabulary, this.templates);
  }

  /** For each operand, all its readings; or null if the line is not spelled so. */
  operandsOf(spelled: Spelled): OperandReading[][] | null {
    for (const template of this.templatesOf(spelled)) {
      const readings: OperandReading[][] = [];
      const isWhole = this.matchRest(spelled, template, 0, 0, readings);
      if (isWhole && spelled.operands.every((_, index) => readings[index])) return readings;
    }
    return null;
  }

  /** The readings of an operand that begins at a token, wherever they end. */
  operandAt(start: number, modes: readonly Mode[]): OperandReading[] {
    const readings: OperandReading[] = [];
    for (const mode of modes) {
      for (const template of this.templatesOf(mode)) {
        const written = this.matchMode(mode, template, start);
        const args = mode.number && typeof written?.[0] === "object" ? splitWholeNumber(mode, written[0]) : written;
        if (args) readings.push({ mode, args, start, end: start + template.length });
      }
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
    let args: (Register | Formula)[] | null = null;
    for (let step = 0; step < template.length; step++) {
      const wanted = template[step];
      const token = this.tokens[start + step];
      if (typeof wanted === "number") {
        const arg = argumentOf(parameters[wanted], token, template.length > 1);
        if (arg === null) return null;
        args ??= parameters.map(omitted);
        args[wanted] = arg;
      } else if (!sameToken(wanted, token)) return null;
    }
    return args ?? parameters.map(omitted);
  }

  private templatesOf(owner: Mode | Spelled): Template[] {
    let found = this.templates.get(owner);
    if (!found) {
      const parameters = "parameters" in owner ? owner.parameters : [];
      found = owner.syntax.map((spelling) => templateOf(this.vocabulary, spelling, parameters));
      this.templates.set(owner, found);
    }
    return found;
  }
}

function templateOf(vocabulary: Vocabulary, spelling: string, parameters: readonly Parameter[]): Template {
  // Parentheses around a constant alone are read as part of its expression.
  const plain = spelling.replace(/\((\{(\d+)\})\)/g, (whole, hole, index) =>
    parameters[index]?.kind === "constant" ? hole : whole,
  );
  return plain
    .split(/\{(\d+)\}/)
    .flatMap<Token | number>((part, index) => (index % 2 ? Number(part) : tokenise(vocabulary, part, index > 0)));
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
  return lists.reduce<Item[][]>((heads, list) => heads.flatMap((head) => list.map((item) => [...head, item])), [[]]);
}

/** A line's mnemonic, in lower case, and what follows it. */
export function splitMnemonic(line: string): [mnemonic: string, operands: string] {
  const [whole, mnemonic] = /^\s*(@?[\w.]*)/.exec(line) ?? ["", ""];
  return [mnemonic.toLowerCase(), line.slice(whole.length)];
}
