/** The expressions of GNU assembly, before any symbol has a value. */

/** A number while that is exact, which is nearly always. */
export type Integer = number | bigint;

export type Formula =
  | { readonly kind: "number"; readonly value: Integer }
  /** The digits after `0f` or `0d`. */
  | { readonly kind: "float"; readonly digits: string }
  | { readonly kind: "symbol"; readonly name: string }
  /** A name that only its surroundings explain: `.`, `1f` and `1b`, or a block `@b1` or a slot `@s1`. */
  | { readonly kind: "local"; readonly name: string }
  | { readonly kind: "modified"; readonly modifier: string; readonly operand: Formula }
  | { readonly kind: "binary"; readonly op: string; readonly left: Formula; readonly right: Formula };

interface BinaryOperator {
  readonly precedence: number;
  apply(left: bigint, right: bigint): bigint | null;
}

const truth = (holds: boolean): bigint => (holds ? -1n : 0n);
const isCount = (count: bigint): boolean => count >= 0n && count < 64n;

/** GNU as ranks these otherwise than C does, and its comparisons give -1. */
export const binaryOperators: ReadonlyMap<string, BinaryOperator> = new Map<string, BinaryOperator>([
  ["*", { precedence: 6, apply: (a, b) => a * b }],
  ["/", { precedence: 6, apply: (a, b) => (b === 0n ? null : a / b) }],
  ["%", { precedence: 6, apply: (a, b) => (b === 0n ? null : a % b) }],
  ["<<", { precedence: 6, apply: (a, b) => (isCount(b) ? a << b : 0n) }],
  [">>", { precedence: 6, apply: (a, b) => (isCount(b) ? BigInt.asUintN(64, a) >> b : 0n) }],
  ["|", { precedence: 5, apply: (a, b) => a | b }],
  ["&", { precedence: 5, apply: (a, b) => a & b }],
  ["^", { precedence: 5, apply: (a, b) => a ^ b }],
  ["!", { precedence: 5, apply: (a, b) => a | ~b }],
  ["+", { precedence: 4, apply: (a, b) => a + b }],
  ["-", { precedence: 4, apply: (a, b) => a - b }],
  ["==", { precedence: 3, apply: (a, b) => truth(a === b) }],
  ["!=", { precedence: 3, apply: (a, b) => truth(a !== b) }],
  ["<>", { precedence: 3, apply: (a, b) => truth(a !== b) }],
  ["<", { precedence: 3, apply: (a, b) => truth(a < b) }],
  ["<=", { precedence: 3, apply: (a, b) => truth(a <= b) }],
  [">", { precedence: 3, apply: (a, b) => truth(a > b) }],
  [">=", { precedence: 3, apply: (a, b) => truth(a >= b) }],
  ["&&", { precedence: 2, apply: (a, b) => -truth(a !== 0n && b !== 0n) }],
  ["||", { precedence: 1, apply: (a, b) => -truth(a !== 0n || b !== 0n) }],
]);

/** In 64 bits, with a sign. */
export function narrowInteger(value: bigint): Integer {
  const wrapped = BigInt.asIntN(64, value);
  return Number.isSafeInteger(Number(wrapped)) ? Number(wrapped) : wrapped;
}

/** Gives null for a division by zero. */
export function combineIntegers(op: string, left: Integer, right: Integer): Integer | null {
  if (typeof left === "number" && typeof right === "number" && (op === "+" || op === "-")) {
    const sum = op === "+" ? left + right : left - right;
    if (Number.isSafeInteger(sum)) return sum;
  }
  const result = binaryOperators.get(op)?.apply(BigInt(left), BigInt(right)) ?? null;
  return result === null ? null : narrowInteger(result);
}

export function numberFormula(value: Integer): Formula {
  return { kind: "number", value };
}

/** Folds constants at once. */
export function binaryFormula(op: string, left: Formula, right: Formula): Formula {
  const value = left.kind === "number" && right.kind === "number" ? combineIntegers(op, left.value, right.value) : null;
  return value === null ? { kind: "binary", op, left, right } : numberFormula(value);
}
