/** The reference meaning of register transfers, on unsigned bit patterns. Every other reading must agree with it. */
import type { Application, Expression } from "../model/index.ts";
import { applyFloatOperator, isFloatOperator } from "./float-operators.ts";
import { integerOperators } from "./integer-operators.ts";

/** Takes only the operator and the widths from `application`. Every operator gives a result for any arguments. */
export function applyOperator(application: Application, args: readonly bigint[]): bigint {
  const { op, bits } = application;
  const result = isFloatOperator(op)
    ? applyFloatOperator(op, application, args)
    : integerOperators[op](args[0], args[1], application.args[0].bits, application, args[2]);
  return BigInt.asUintN(bits, BigInt(result));
}

/** Asks `leaf` for whatever is neither a constant nor an application. Of a `select`, it takes the chosen side alone. */
export function evaluate(expression: Expression, leaf: (expression: Expression) => bigint): bigint {
  if (expression.kind === "constant") return expression.value;
  if (expression.kind !== "apply") return BigInt.asUintN(expression.bits, leaf(expression));
  const { op, args } = expression;
  if (op === "select") return evaluate(args[evaluate(args[0], leaf) === 0n ? 2 : 1], leaf);
  const values = args.map((arg) => evaluate(arg, leaf));
  return applyOperator(expression, values);
}
