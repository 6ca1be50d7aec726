/** The predicates that a rule may ask about. */
import { type KnownBits, type Opcode, type Target, type Type, unsigned, type Value } from "@passloom/ir";

/** What the simplifier knows about the code around the instruction. */
export interface Surroundings {
  readonly target: Target;
  readonly known: KnownBits;
  /** Whether the value is computed no more rarely than the instruction, so that merging the two moves no work inwards. */
  isNear(value: Value): boolean;
  useCount(value: Value): number;
}

type Predicate = (around: Surroundings, one: Value, other: Value) => boolean;

export const predicates: Readonly<Record<string, Predicate>> = {
  // These are facts, on which a rule's truth may rest.
  pow2: (_, { type, constant }) => isPowerOfTwo(unsigned(type, constant)),
  /** Adding the two constants does not overflow. */
  sums: (_, c, d) => Math.abs(Number(c.constant) + Number(d.constant)) < 2 ** Math.min(c.type.bits - 1, 52),
  /** Every bit of x that is set in the mask is zero. */
  zeros: ({ known }, x, mask) => x.type.bits <= 32 && (Number(mask.constant) & ~known.of(x).zeros) === 0,
  ones: ({ known }, x, mask) => x.type.bits <= 32 && (Number(mask.constant) & ~known.of(x).ones) === 0,
  /** More than `count` bits at the top of x are alike. */
  signs: ({ known }, x, count) => known.of(x).signBits > count.constant,
  natural: ({ known }, x) => (x.op === "const" ? x.constant >= 0 : x.op === "zext" || known.isNonNegative(x)),
  alike: (_, x, y) => x.type === y.type,

  // These only judge whether a rule pays.
  near: (around, x) => around.isNear(x),
  once: (around, x) => around.useCount(x) <= 1 && around.isNear(x),
};

/** Whether a rule pays on this machine. `(has.x op)` asks at x's type, and `(cheap.x op y)` compares with y's. */
export const costPredicates: Readonly<Record<string, (target: Target, op: Opcode, type: Type, wide: Type) => boolean>> =
  {
    has: (target, op, type) => target.cost(op, type) < Infinity,
    cheap: (target, op, type, wide) =>
      type.bits < wide.bits && target.cost(op, type) < Infinity && target.cost(op, type) <= target.cost(op, wide),
    /** The unsigned form of a division is no dearer. */
    unsigned: (target, op, type) => target.cost(`${op}u` as Opcode, type) <= target.cost(op, type),
  };

function isPowerOfTwo(value: number | bigint): boolean {
  return typeof value === "number"
    ? value > 0 && (value & (value - 1)) === 0
    : value > 0n && (value & (value - 1n)) === 0n;
}
