import { applyOperator } from "../../evaluate/index.ts";
import type { Application, Expression, Operator } from "../../model/index.ts";
import type { Phrase } from "../source/phrase.ts";

/** A value that takes its width from where it is used: a number, an extension, or arithmetic on those alone. */
export interface Unsized {
  readonly kind: "unsized";
  /** Numbers are worked out exactly, before they are given a width. */
  readonly number: bigint | null;
  readonly sized: (bits: number) => Expression;
}

export type Value = Expression | Unsized;

export const widest = 128;

export function unsized(sized: (bits: number) => Expression): Unsized {
  return { kind: "unsized", number: null, sized };
}

export function literal(number: bigint, at: Phrase): Unsized {
  const sized = (bits: number): Expression =>
    number === BigInt.asIntN(bits, number) || number === BigInt.asUintN(bits, number)
      ? constant(number, bits)
      : at.fail(`${number} does not fit in ${inBits(bits)}`);
  return { kind: "unsized", number, sized };
}

export function constant(value: bigint | number, bits: number): Expression {
  return { kind: "constant", bits, value: BigInt.asUintN(bits, BigInt(value)) };
}

export function widthOf(value: Value): number | null {
  return value.kind === "unsized" ? null : value.bits;
}

export function numberOf(value: Value): bigint | null {
  if (value.kind === "unsized") return value.number;
  return value.kind === "constant" ? value.value : null;
}

/** The value, which must have this width. */
export function fit(value: Value, bits: number, at: Phrase): Expression {
  if (value.kind === "unsized") return value.sized(bits);
  if (value.bits === bits) return value;
  const hint = value.bits < bits ? "widen it with sext or zext" : `take a slice, such as [${bits - 1}:0]`;
  return at.fail(`expected ${inBits(bits)}, but this value has ${value.bits}`, hint);
}

/** The value, at this width unless it has its own. */
export function settle(value: Value, bits: number): Expression {
  return value.kind === "unsized" ? value.sized(bits) : value;
}

export function checkedWidth(bits: number, at: Phrase): number {
  return bits >= 1 && bits <= widest ? bits : at.fail(`a width must be from 1 to ${widest}, not ${bits}`);
}

export function inBits(bits: number): string {
  return bits === 1 ? "1 bit" : `${bits} bits`;
}

type Formats = Pick<Application, "from" | "to">;

/** Builds an application, or the plainer expression that it comes to. */
export function apply(op: Operator, bits: number, args: readonly Expression[], formats: Formats = {}): Expression {
  const application: Application = { kind: "apply", bits, op, args, ...formats };
  const numbers = args.map(numberOf);
  if (numbers.every((number) => number !== null)) return constant(applyOperator(application, numbers), bits);
  return simplified(application, numbers) ?? application;
}

function simplified({ op, bits, args }: Application, numbers: readonly (bigint | null)[]): Expression | null {
  const [first, second, third] = args;
  const ones = BigInt.asUintN(bits, -1n);
  const besides = (neutral: bigint): Expression | null => args[1 - numbers.indexOf(neutral)] ?? null;
  switch (op) {
    case "add":
    case "or":
    case "xor":
      return besides(0n);
    case "mul":
      return numbers.includes(0n) ? constant(0, bits) : besides(1n);
    case "and":
      return numbers.includes(0n) ? constant(0, bits) : besides(ones);
    case "sub":
    case "shl":
    case "shr":
    case "shru":
      return numbers[1] === 0n ? first : null;
    case "select":
      return numbers[0] === null ? null : numbers[0] ? second : third;
    case "sext":
    case "zext":
    case "trunc":
      return first.bits === bits ? first : null;
    default:
      return null;
  }
}

export function slice(whole: Expression, low: number, bits: number): Expression {
  return apply("trunc", bits, [apply("shru", whole.bits, [whole, constant(low, whole.bits)])]);
}

/** High parts first. */
export function concatenate(parts: readonly Expression[]): Expression {
  return parts.reduce((high, low) => apply("concat", high.bits + low.bits, [high, low]));
}
