/** Keeps sums in one form, a constant plus multiples of other terms, so that neighbouring addresses differ by a constant. */
import { byAge, constant, intern, isConstant, operation, type Term } from "./term.ts";

type Multiple = readonly [factor: bigint, term: Term];

function sumOf(bits: number, multiples: readonly Multiple[]): Term {
  const factors = new Map<Term, bigint>();
  let offset = 0n;
  const gather = (factor: bigint, term: Term): void => {
    if (term.op === "sum" || isConstant(term)) {
      offset += factor * term.value;
      for (const [index, arg] of term.args.entries()) gather(factor * term.factors[index], arg);
    } else {
      factors.set(term, BigInt.asIntN(bits, (factors.get(term) ?? 0n) + factor));
    }
  };
  for (const [factor, term] of multiples) gather(factor, term);
  const args = [...factors.keys()].filter((term) => factors.get(term) !== 0n).sort(byAge);
  const value = BigInt.asUintN(bits, offset);
  if (args.length === 0) return constant(bits, value);
  if (args.length === 1 && value === 0n && factors.get(args[0]) === 1n) return args[0];
  return intern("sum", bits, args, { value, factors: args.map((term) => factors.get(term) ?? 0n) });
}

export function add(one: Term, other: Term): Term {
  return sumOf(one.bits, [
    [1n, one],
    [1n, other],
  ]);
}

export function plus(term: Term, offset: bigint | number): Term {
  return add(term, constant(term.bits, offset));
}

export function times(term: Term, factor: bigint): Term {
  return sumOf(term.bits, [[factor, term]]);
}

export function sub(one: Term, other: Term): Term {
  return add(one, times(other, -1n));
}

export function mul(one: Term, other: Term): Term {
  if (isConstant(one)) return times(other, one.value);
  if (isConstant(other)) return times(one, other.value);
  const [[factor, left], [otherFactor, right]] = [one, other].map(asMultiple);
  return times(operation("mul", one.bits, [left, right].sort(byAge)), factor * otherFactor);
}

function asMultiple(term: Term): Multiple {
  return term.op === "sum" && term.args.length === 1 && term.value === 0n
    ? [term.factors[0], term.args[0]]
    : [1n, term];
}

export function constantPartOf(term: Term): bigint {
  return term.op === "sum" || isConstant(term) ? term.value : 0n;
}
