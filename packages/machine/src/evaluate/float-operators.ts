import {
  compareFloats,
  convertFloat,
  type FloatFormat,
  floatArithmetic,
  floatFormats,
  floatFromInteger,
  floatSignMask,
  floatToInteger,
  negateFloat,
} from "@passloom/ir";
import type { Application, FloatOperator, Operator } from "../model/index.ts";

/** `bits` is the width of `a`. Null is a result that the format cannot hold. */
type Rule = (a: bigint, b: bigint, from: FloatFormat, to: FloatFormat, bits: number) => bigint | boolean | null;

const floatOperators: Readonly<Record<FloatOperator, Rule>> = {
  fadd: (a, b, format) => floatArithmetic(format, "fadd", a, b),
  fsub: (a, b, format) => floatArithmetic(format, "fsub", a, b),
  fmul: (a, b, format) => floatArithmetic(format, "fmul", a, b),
  fdiv: (a, b, format) => floatArithmetic(format, "fdiv", a, b),
  fneg: (a, _, format) => negateFloat(format, a),
  feq: (a, b, format) => compareFloats(format, a, b) === 0,
  fne: (a, b, format) => compareFloats(format, a, b) !== 0,
  flt: (a, b, format) => compareFloats(format, a, b) < 0,
  fle: (a, b, format) => compareFloats(format, a, b) <= 0,
  itof: (a, _b, _from, to, bits) => floatFromInteger(to, BigInt.asIntN(bits, a)),
  ftoi: (a, _, from) => floatToInteger(from, a) ?? 0n,
  ftof: (a, _, from, to) => convertFloat(from, to, a),
};

export function isFloatOperator(op: Operator): op is FloatOperator {
  return op in floatOperators;
}

/**
 * `itof` takes a signed integer. `ftoi` rounds towards zero and wraps, and gives 0 for an infinity or a NaN.
 * Where a DEC format has no result, as on overflow, the result is its reserved operand, which is unequal to itself.
 */
export function applyFloatOperator(op: FloatOperator, application: Application, args: readonly bigint[]): bigint {
  const name = application.from ?? application.to;
  if (!name) throw new Error(`${op} has no float format`);
  const [from, to] = [floatFormats[name], floatFormats[application.to ?? name]];
  return BigInt(floatOperators[op](args[0], args[1], from, to, application.args[0].bits) ?? floatSignMask(to));
}
