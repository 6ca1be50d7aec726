/** Multiplication by a constant, as shifts and additions: Bernstein's steps, chosen greedily. */
import type { Value } from "@passloom/ir";
import type { Emitter } from "../support/emitter.ts";

/** Computes a multiple as `(rest << shift) ± x`, or where `isFactor` as `(rest << shift) ± rest`. */
interface Step {
  readonly rest: bigint;
  readonly shift: number;
  readonly op: "add" | "sub";
  readonly isFactor: boolean;
}

export function shiftAndAdd(code: Emitter, x: Value, multiplier: bigint): Value {
  if (multiplier === 0n) return code.fn.constant(x.type, 0);
  const shift = trailingZeros(multiplier);
  const odd = multiplier >> BigInt(shift);
  // The most negative number is its own negative.
  if (odd < 0n && shift < x.type.bits - 1) return code.unary("neg", shiftAndAdd(code, x, -multiplier));
  return code.binary("shl", oddMultiple(code, x, odd < 0n ? 1n : odd), shift);
}

function oddMultiple(code: Emitter, x: Value, multiplier: bigint): Value {
  if (multiplier === 1n) return x;
  const { rest, shift, op, isFactor } = stepsTo(multiplier).reduce((best, step) =>
    signedDigits(step.rest) < signedDigits(best.rest) ? step : best,
  );
  const partial = oddMultiple(code, x, rest);
  return code.binary(op, code.binary("shl", partial, shift), isFactor ? partial : x);
}

function stepsTo(odd: bigint): Step[] {
  const steps: Step[] = [];
  for (const [op, sign] of [
    ["add", 1n],
    ["sub", -1n],
  ] as const) {
    const shift = trailingZeros(odd - sign);
    steps.push({ rest: (odd - sign) >> BigInt(shift), shift, op, isFactor: false });
    for (let shift = 2, power = 4n; power < odd; shift++, power *= 2n) {
      if (odd % (power + sign) === 0n) steps.push({ rest: odd / (power + sign), shift, op, isFactor: true });
    }
  }
  return steps;
}

/** The fewest powers of two that add and subtract to this. */
function signedDigits(value: bigint): number {
  return (value ^ (3n * value)).toString(2).replaceAll("0", "").length;
}

export function trailingZeros(value: bigint): number {
  return (value & -value).toString(2).length - 1;
}
