/** Formulas over bit-vectors, in which a truth is one bit. Terms are interned, so `===` finds those that are spelled alike. */
import type { FloatFormatName } from "@passloom/ir";
import { type Application, applyOperator, type FloatOperator } from "@passloom/machine";

export type TermOperator =
  /** `read` is one unit of memory as it was at the start. */
  | ("constant" | "variable" | "read")
  | ("sum" | "mul" | "div" | "divu" | "rem" | "remu")
  | ("and" | "or" | "xor" | "not" | "shl" | "shr" | "shru")
  | ("eq" | "lt" | "ltu" | "select")
  | ("slice" | "concat" | "sext")
  | FloatOperator;

interface Details {
  /** A constant's unsigned value, a sum's constant part, a slice's lowest bit, or a likely value for a variable. */
  readonly value: bigint;
  readonly name: string;
  /** What a sum multiplies each of its arguments by. */
  readonly factors: readonly bigint[];
  readonly from?: FloatFormatName;
  readonly to?: FloatFormatName;
}

export interface Term extends Details {
  /** Greater than that of any of its parts. */
  readonly id: number;
  readonly op: TermOperator;
  readonly bits: number;
  readonly args: readonly Term[];
}

const interned = new Map<string, Term>();
let count = 0;

/** Frees the terms of finished proofs. */
export function forgetTerms(): void {
  interned.clear();
}

export function intern(op: TermOperator, bits: number, args: readonly Term[], details: Partial<Details> = {}): Term {
  const { value = 0n, name = "", factors = [], from, to } = details;
  let key = `${op} ${bits} ${value} ${name}${from ?? ""} ${to ?? ""}`;
  for (const { id } of args) key += ` ${id}`;
  for (const factor of factors) key += ` ${factor}`;
  const known = interned.get(key);
  if (known) return known;
  const term = { id: count++, op, bits, args, value, name, factors, from, to };
  interned.set(key, term);
  return term;
}

/** Like {@link intern}, but works out an operation on constants. */
export function operation(op: TermOperator, bits: number, args: readonly Term[], details?: Partial<Details>): Term {
  const term = intern(op, bits, args, details);
  if (!args.every(isConstant)) return term;
  const values = args.map(({ value }) => value);
  return constant(bits, compute(term, values));
}

export function constant(bits: number, value: bigint | number): Term {
  return intern("constant", bits, [], { value: BigInt.asUintN(bits, BigInt(value)) });
}

export function variable(name: string, bits: number, likely: bigint | number = 0n): Term {
  return intern("variable", bits, [], { name, value: BigInt.asUintN(bits, BigInt(likely)) });
}

export function isConstant(term: Term): boolean {
  return term.op === "constant";
}

export function isZero(term: Term): boolean {
  return isConstant(term) && term.value === 0n;
}

export function isAllOnes(term: Term): boolean {
  return isConstant(term) && BigInt.asIntN(term.bits, term.value) === -1n;
}

export function byAge(one: Term, other: Term): number {
  return one.id - other.id;
}

/** What an operation gives for these values of its arguments. */
export function compute(term: Term, args: readonly bigint[]): bigint {
  const { op, bits, value, factors } = term;
  if (op === "slice") return BigInt.asUintN(bits, args[0] >> value);
  if (op !== "sum") return applyOperator(term as unknown as Application, args);
  const total = args.reduce((partial, arg, index) => partial + arg * factors[index], value);
  return BigInt.asUintN(bits, total);
}

/** The roots and all their parts, each once and after its own parts. The parts of an opaque term are left out. */
export function partsOf(roots: readonly Term[], isOpaque: (term: Term) => boolean = () => false): Term[] {
  const parts = new Set(roots);
  for (const part of parts) if (!isOpaque(part)) for (const arg of part.args) parts.add(arg);
  return [...parts].sort(byAge);
}
