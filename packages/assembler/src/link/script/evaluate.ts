/** A script's arithmetic, in 64 bits, with GNU's three kinds of value. */
import type { Position } from "@passloom/ir";
import type { Gathered } from "../layout.ts";
import type { Expression } from "./tree.ts";

/** A plain number, an absolute address, or an offset in a section. */
export interface Value {
  readonly offset: bigint;
  readonly base: "number" | "absolute" | Gathered;
}

export interface Scope {
  /** The output section that the expression stands in, if any. */
  readonly section: Gathered | null;
  readonly dot: number;
  lookUp(expression: Extract<Expression, { kind: "symbol" | "query" }>): Value;
  /** Notes a fault, which a later round may not repeat, and gives a value to go on with. */
  complain(message: string, position: Position): Value;
}

export function absoluteOf({ offset, base }: Value): bigint {
  return BigInt.asUintN(64, typeof base === "string" ? offset : offset + BigInt(base.address));
}

/** An address as a symbol holds it. Within a section, a plain number counts from the section's start. */
export function located(value: Value, section: Gathered | null): Value {
  return value.base === "number" ? { offset: value.offset, base: section ?? "absolute" } : value;
}

export function relativeTo(section: Gathered | null, address: bigint): Value {
  return section ? { offset: address - BigInt(section.address), base: section } : { offset: address, base: "absolute" };
}

const signed = (value: bigint): bigint => BigInt.asIntN(64, value);
const alignUp = (value: bigint, align: bigint): bigint => (align > 1n ? ((value + align - 1n) / align) * align : value);

const unary: Readonly<Record<string, (a: bigint) => bigint | boolean>> = {
  "+": (a) => a,
  "-": (a) => -a,
  "~": (a) => ~a,
  "!": (a) => a === 0n,
  LOG2CEIL: (a) => (a > 1n ? BigInt((a - 1n).toString(2).length) : 0n),
};

const binary: Readonly<Record<string, (a: bigint, b: bigint) => bigint | boolean>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => signed(a) / signed(b),
  "%": (a, b) => signed(a) % signed(b),
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << (b & 63n),
  ">>": (a, b) => a >> (b & 63n),
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "&&": (a, b) => a !== 0n && b !== 0n,
  "||": (a, b) => a !== 0n || b !== 0n,
  MAX: (a, b) => a + (b - a) * BigInt(b > a),
  MIN: (a, b) => a + (b - a) * BigInt(b < a),
  ALIGN: alignUp,
};

export function evaluate(expression: Expression, scope: Scope): Value {
  const { section } = scope;
  // Outside a section every number is an address, and inside one every absolute symbol is a number.
  const plain = section ? "number" : "absolute";
  const result = (value: bigint | boolean, base: Value["base"]): Value =>
    typeof value === "boolean" ? { offset: BigInt(value), base: plain } : { offset: BigInt.asUintN(64, value), base };
  if (expression.kind === "number") return result(expression.value, plain);
  if (expression.kind === "symbol" && expression.name === ".") return relativeTo(section, BigInt(scope.dot));
  if (expression.kind !== "apply") {
    const { offset, base } = scope.lookUp(expression);
    return result(offset, base === "number" || (base === "absolute" && expression.kind === "symbol") ? plain : base);
  }

  const { op, args, position } = expression;
  const left = evaluate(args[0], scope);
  if (op === "?") return evaluate(args[left.offset === 0n ? 2 : 1], scope);
  if (op === "ABSOLUTE") return result(absoluteOf(left), "absolute");
  if (args.length === 1) {
    if (op in unary) return result(unary[op](left.offset), left.base);
    return relativeTo(section, alignUp(BigInt(scope.dot), absoluteOf(left)));
  }
  const right = evaluate(args[1], scope);
  const isMixed = left.base !== right.base && left.base !== "number" && right.base !== "number";
  const [a, b] = [left, right].map((it) => (isMixed ? absoluteOf(it) : BigInt.asUintN(64, it.offset)));
  if (b === 0n && (op === "/" || op === "%")) return scope.complain("division by zero", position);
  if (left.base === "number" || right.base === "number") {
    return result(binary[op](a, b), left.base === "number" ? right.base : left.base);
  }
  const choosesOne = op === "MAX" || op === "MIN";
  return result(binary[op](a, b), !choosesOne ? plain : isMixed ? "absolute" : left.base);
}

/** The symbols whose values the expression may need. */
export function symbolsIn(expression: Expression): string[] {
  if (expression.kind === "apply") return expression.args.flatMap(symbolsIn);
  return expression.kind === "symbol" ? [expression.name] : [];
}
