import { binaryFormula, binaryOperators, type Formula, type Integer, narrowInteger, numberFormula } from "./formula.ts";
import type { Vocabulary } from "./vocabulary.ts";

const name = /[A-Za-z_.$\u0080-\uffff][\w.$\u0080-\uffff]*/y;
const quotedName = /"((?:[^"\\]|\\.)+)"/y;
const local = /\d+[fb](?!\w)|@[bs]\d+/y;
const float = /0[fdre]([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)/iy;
const integer = /(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)u?l{0,2}(?!\w)/iy;
const character = /'(\\\d{1,3}|\\?.)'?/y;
const modifier = /%(\w+)\s*(?=\()/y;
const operator = /<<|>>|[=!<>]=|<>|&&|\|\||[-+*/%|&^!<>]/y;

export const characterEscapes: Readonly<Record<string, number>> = { b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };

/** No expression has more operators and parentheses, so that walking one by recursion is safe. */
const mostParts = 1000;

/** Reads expressions from a line. Where there is none, it gives null and stays where it was. */
export class FormulaReader {
  offset = 0;
  private parts = 0;

  constructor(
    private readonly vocabulary: Vocabulary,
    readonly text: string,
  ) {}

  formula(): Formula | null {
    this.parts = 0;
    return this.binary(0);
  }

  /** Skips blanks, and gives the next character, or "" at the end. */
  peek(): string {
    while (this.text.charCodeAt(this.offset) <= 32) this.offset++;
    return this.text.charAt(this.offset);
  }

  accept(punctuation: string): boolean {
    const seen = this.peek() === punctuation;
    if (seen) this.offset++;
    return seen;
  }

  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.text);
    if (match) this.offset = pattern.lastIndex;
    return match;
  }

  /** A symbol's name, plain or in quotes. */
  name(): string | null {
    if (this.peek() === '"') return this.match(quotedName)?.[1].replace(/\\(["\\])/g, "$1") ?? null;
    return this.match(name)?.[0] ?? null;
  }

  private binary(above: number): Formula | null {
    let left = this.unary();
    while (left) {
      const start = this.offset;
      const next = this.peek();
      const op = next === "" || next === "," ? "" : (this.match(operator)?.[0] ?? "");
      const precedence = binaryOperators.get(op)?.precedence ?? 0;
      const right = precedence > above ? this.binary(precedence) : null;
      if (!right) {
        this.offset = start;
        break;
      }
      left = binaryFormula(op, left, right);
    }
    return left;
  }

  private unary(): Formula | null {
    const start = this.offset;
    const formula = ++this.parts > mostParts ? null : this.primary(this.peek());
    if (!formula) this.offset = start;
    return formula;
  }

  private primary(first: string): Formula | null {
    if (first >= "0" && first <= "9") return this.number();
    switch (first) {
      case "(": {
        this.offset++;
        const inner = this.binary(0);
        return this.accept(")") ? inner : null;
      }
      case "+":
      case "-":
      case "~":
      case "!": {
        this.offset++;
        const operand = this.unary();
        return operand && prefixed(first, operand);
      }
      case "%": {
        const written = this.match(modifier)?.[1] ?? "";
        const operand = this.vocabulary.modifiers.has(written) ? this.unary() : null;
        return operand && { kind: "modified", modifier: written, operand };
      }
      case "'": {
        const written = this.match(character)?.[1];
        return written ? numberFormula(codeOf(written)) : null;
      }
      case "@":
        return this.local();
      default:
        return this.named(first);
    }
  }

  private number(): Formula | null {
    const digits = this.match(integer)?.[1];
    if (digits) return numberFormula(integerOf(digits));
    const fraction = this.match(float)?.[1];
    return fraction ? { kind: "float", digits: fraction } : this.local();
  }

  private local(): Formula | null {
    const written = this.match(local)?.[0];
    return written ? { kind: "local", name: written } : null;
  }

  private named(first: string): Formula | null {
    const written = this.name();
    if (written === null) return null;
    if (first === '"') return { kind: "symbol", name: written };
    if (written === ".") return { kind: "local", name: written };
    const kept = this.vocabulary.symbolAtStartOf(written);
    this.offset -= written.length - kept.length;
    return kept ? { kind: "symbol", name: kept } : null;
  }
}

function prefixed(op: string, operand: Formula): Formula {
  const zero = numberFormula(0);
  if (op === "+") return operand;
  if (op === "-") return binaryFormula("-", zero, operand);
  if (op === "~") return binaryFormula("^", operand, numberFormula(-1));
  return binaryFormula("-", zero, binaryFormula("==", operand, zero));
}

function integerOf(digits: string): Integer {
  const literal = /^0\d/.test(digits) ? `0o${digits}` : digits;
  const value = Number(literal);
  return Number.isSafeInteger(value) ? value : narrowInteger(BigInt(literal));
}

function codeOf(written: string): number {
  if (written.length === 1) return written.charCodeAt(0);
  if (/\d/.test(written)) return Number.parseInt(written.slice(1), 8) || 0;
  return characterEscapes[written[1]] ?? written.charCodeAt(1);
}
