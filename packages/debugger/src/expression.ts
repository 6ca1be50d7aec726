/** Parses expressions over numbers, symbols, registers and memory into functions, so that a condition is cheap to retest. */
import { complain } from "./complaint.ts";
import type { Cell, Debuggee } from "./debuggee.ts";
import { characterOf, numberOf } from "./literals.ts";
import { memoryCell, registerCell, symbolsNamed, variableCell } from "./places.ts";

export interface Expression {
  /** 0 for a plain number, which takes the width of what it meets. */
  readonly bits: number;
  get(): bigint;
  /** Present if it can be assigned to. */
  readonly cell?: () => Cell;
}

type Operator = (a: bigint, b: bigint) => bigint | boolean;

/** Loosest first. Operands are taken as signed. */
const levels: readonly Readonly<Record<string, Operator>>[] = [
  { "||": (a, b) => a !== 0n || b !== 0n },
  { "&&": (a, b) => a !== 0n && b !== 0n },
  {
    "==": (a, b) => a === b,
    "!=": (a, b) => a !== b,
    "<": (a, b) => a < b,
    "<=": (a, b) => a <= b,
    ">": (a, b) => a > b,
    ">=": (a, b) => a >= b,
  },
  { "|": (a, b) => a | b, "^": (a, b) => a ^ b, "&": (a, b) => a & b },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => (b === 0n ? complain("division by zero") : a / b) },
];
const tokenPattern = /'\\?.'|"[^"]*"|[$%]?[\p{L}\d_.$]+|[=!<>]=|&&|\|\||\S/gu;
const mostTokens = 500;

/** In an `address`, as inside brackets, the name of a variable stands for where it is and not for what it holds. */
export function parseExpression(program: Debuggee, text: string, context: "value" | "address" = "value"): Expression {
  const parser = new Parser(program, text.match(tokenPattern) ?? []);
  return parser.whole(context === "address");
}

export function parseAddress(program: Debuggee, text: string): number {
  return addressOf(program, parseExpression(program, text, "address"));
}

function addressOf({ unitBits, wordUnits }: Debuggee, expression: Expression): number {
  return Number(BigInt.asUintN(unitBits * wordUnits, expression.get()));
}

class Parser {
  constructor(
    private readonly program: Debuggee,
    private readonly tokens: string[],
  ) {}

  whole(isAddress: boolean): Expression {
    if (this.tokens.length > mostTokens) complain("the expression is too long");
    const expression = this.binary(0, isAddress);
    return this.tokens.length === 0 ? expression : complain(`unexpected '${this.tokens[0]}'`);
  }

  private binary(level: number, isAddress: boolean): Expression {
    if (level === levels.length) return this.unary(isAddress);
    let left = this.binary(level + 1, isAddress);
    while (Object.hasOwn(levels[level], this.tokens[0])) {
      const operate = levels[level][this.tokens.shift() as string];
      left = this.combine(operate, left, this.binary(level + 1, isAddress));
    }
    return left;
  }

  private combine(operate: Operator, left: Expression, right: Expression): Expression {
    const bits = Math.max(left.bits, right.bits);
    // Flags and the like are narrower than any number, and have no sign.
    const isSigned = bits > 0 && bits % this.program.unitBits === 0;
    const signed = (it: Expression): bigint =>
      isSigned && it.bits % this.program.unitBits === 0 ? BigInt.asIntN(it.bits || bits, it.get()) : it.get();
    return {
      bits: isSigned ? bits : 0,
      get() {
        const result = BigInt(operate(signed(left), signed(right)));
        return isSigned ? BigInt.asUintN(bits, result) : result;
      },
    };
  }

  private unary(isAddress: boolean): Expression {
    const token = this.tokens.shift() ?? complain("the expression is incomplete");
    if (token === "-") return this.combine((a, b) => a - b, constant(0n), this.unary(isAddress));
    if (token === "&") return this.unary(true);
    if (token === "(") return this.closedBy(")", this.binary(0, isAddress));
    if (token === "[") return this.memory();
    if (/^\d/.test(token)) return constant(numberOf(token, this.program.radix));
    if (/^'.+'$/.test(token)) return constant(characterOf(token));
    if (!/^["$%\p{L}_.]./u.test(`${token} `)) complain(`unexpected '${token}'`);
    return this.name(token.replaceAll('"', ""), isAddress);
  }

  /** `[ADDRESS]` is a word, and `[ADDRESS:N]` is N addresses. */
  private memory(): Expression {
    const { program } = this;
    const address = this.binary(0, true);
    const units = this.accept(":") ? Number(this.binary(0, false).get()) : program.wordUnits;
    if (units < 1 || units * program.unitBits > 64) complain(`a size is 1 to ${64 / program.unitBits}`);
    return this.closedBy(
      "]",
      stored(units * program.unitBits, () => memoryCell(program, addressOf(program, address), units)),
    );
  }

  private name(token: string, isAddress: boolean): Expression {
    const { program } = this;
    const [symbol] = symbolsNamed(program, token);
    if (symbol && (isAddress || symbol.kind === "code")) return constant(BigInt(symbol.address));
    const index = this.accept("[") ? Number(this.closedBy("]", this.binary(0, false)).get()) : undefined;
    const cell = symbol
      ? variableCell(program, symbol, index)
      : registerCell(program, token.replace(/^[$%]/, ""), index);
    return stored(cell.bits, () => cell);
  }

  private accept(token: string): boolean {
    return this.tokens[0] === token && this.tokens.shift() === token;
  }

  private closedBy(bracket: string, inside: Expression): Expression {
    return this.accept(bracket) ? inside : complain(`a '${bracket}' is missing`);
  }
}

function constant(value: bigint): Expression {
  return { bits: 0, get: () => value };
}

function stored(bits: number, cell: () => Cell): Expression {
  return { bits, get: () => cell().get(), cell };
}
