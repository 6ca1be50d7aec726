/** Evaluates the expression of an `#if`, in 64 bits on every target. */
import { readCharacter } from "../literals/character-constants.ts";
import { readInteger } from "../literals/numbers.ts";
import { limits } from "../settings/limits.ts";
import { precedence } from "./precedence.ts";
import type { Preprocessor } from "./preprocessor.ts";
import type { Token } from "./token.ts";

interface Operand {
  readonly value: bigint;
  readonly isUnsigned: boolean;
}

const bits = 64;

function operand(value: bigint | boolean, isUnsigned = false): Operand {
  if (typeof value === "boolean") return { value: BigInt(value), isUnsigned: false };
  return { value: isUnsigned ? BigInt.asUintN(bits, value) : BigInt.asIntN(bits, value), isUnsigned };
}

const unaryOperators = new Map<string, (a: bigint) => bigint | boolean>([
  ["+", (a) => a],
  ["-", (a) => -a],
  ["~", (a) => ~a],
  ["!", (a) => a === 0n],
]);

const shiftCount = (count: bigint): bigint => (count > bits ? BigInt(bits) : count < -bits ? BigInt(-bits) : count);

const binaryOperators: Readonly<Record<string, (a: bigint, b: bigint) => bigint | boolean>> = {
  "*": (a, b) => a * b,
  "/": (a, b) => (b ? a / b : 0n),
  "%": (a, b) => (b ? a % b : 0n),
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "<<": (a, b) => a << shiftCount(b),
  ">>": (a, b) => a >> shiftCount(b),
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "<=": (a, b) => a <= b,
  ">=": (a, b) => a >= b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "&": (a, b) => a & b,
  "^": (a, b) => a ^ b,
  "|": (a, b) => a | b,
  "&&": (a, b) => a !== 0n && b !== 0n,
  "||": (a, b) => a !== 0n || b !== 0n,
};

export function evaluateCondition(preprocessor: Preprocessor, directive: Token, tokens: readonly Token[]): boolean {
  return preprocessor.expander.reading(tokens, directive, () => new Condition(preprocessor).evaluate());
}

/** Each method takes `matters`, which is false in an operand that is not evaluated. */
class Condition {
  private token: Token;
  private depth = 0;

  constructor(private readonly preprocessor: Preprocessor) {
    this.token = preprocessor.expander.next();
  }

  evaluate(): boolean {
    const { value } = this.conditional(true);
    if (this.token.kind !== "end") this.fail("an operator");
    return value !== 0n;
  }

  private conditional(matters: boolean): Operand {
    const test = this.binary(1, matters);
    if (this.token.text !== "?") return test;
    this.advance();
    const ifTrue = this.nested(() => this.conditional(matters && test.value !== 0n));
    this.expect(":");
    const ifFalse = this.nested(() => this.conditional(matters && test.value === 0n));
    return operand((test.value ? ifTrue : ifFalse).value, ifTrue.isUnsigned || ifFalse.isUnsigned);
  }

  private binary(lowest: number, matters: boolean): Operand {
    let left = this.nested(() => this.unary(matters));
    for (;;) {
      const level = precedence.get(this.token.text) ?? 0;
      if (level < lowest) return left;
      const operator = this.advance();
      const { text } = operator;
      const isDecided = (text === "&&" && left.value === 0n) || (text === "||" && left.value !== 0n);
      const right = this.binary(level + 1, matters && !isDecided);
      if (matters && right.value === 0n && (text === "/" || text === "%")) {
        this.preprocessor.report.abandon("division by zero in #if", operator);
      }
      const isShift = text === "<<" || text === ">>";
      const isUnsigned = left.isUnsigned || (right.isUnsigned && !isShift);
      const second = isShift ? right : operand(right.value, isUnsigned);
      left = operand(binaryOperators[text](operand(left.value, isUnsigned).value, second.value), isUnsigned);
    }
  }

  private unary(matters: boolean): Operand {
    const { report, types } = this.preprocessor;
    const { kind, text } = this.token;
    const operator = unaryOperators.get(text);
    if (operator) {
      this.advance();
      const { value, isUnsigned } = this.nested(() => this.unary(matters));
      return operand(operator(value), isUnsigned);
    }
    if (text === "defined") return this.defined();
    if (text === "(") {
      this.advance();
      const inner = this.conditional(matters);
      this.expect(")");
      return inner;
    }
    if (kind === "character") return operand(readCharacter(this.advance(), types, report).value);
    if (kind === "identifier") {
      if (matters) report.warn("undef", `'${text}' is not defined, and counts as 0`, this.token);
      this.advance();
      return operand(0n);
    }
    const { value, isUnsigned } = readInteger(text) ?? this.fail("an integer");
    this.advance();
    return operand(value, isUnsigned || BigInt.asIntN(bits, value) < 0n);
  }

  private defined(): Operand {
    const { expander, macros } = this.preprocessor;
    this.token = expander.nextUnexpanded();
    const isParenthesised = this.token.text === "(";
    if (isParenthesised) this.token = expander.nextUnexpanded();
    if (this.token.kind !== "identifier") this.fail("a macro name");
    const { text } = this.advance();
    if (isParenthesised) this.expect(")");
    return operand(macros.has(text));
  }

  private nested(read: () => Operand): Operand {
    if (++this.depth > limits.nesting) {
      this.preprocessor.report.fatal(`#if nests more than ${limits.nesting} deep`, this.token);
    }
    const result = read();
    this.depth--;
    return result;
  }

  private advance(): Token {
    const { token } = this;
    this.token = this.preprocessor.expander.next();
    return token;
  }

  private expect(text: string): void {
    if (this.token.text !== text) this.fail(`'${text}'`);
    this.advance();
  }

  private fail(expected: string): never {
    const found = this.token.kind === "end" ? "at the end of" : `before '${this.token.text}' in`;
    return this.preprocessor.report.abandon(`expected ${expected} ${found} #if`, this.token);
  }
}
