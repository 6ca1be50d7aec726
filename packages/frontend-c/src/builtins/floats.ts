/** What `<math.h>` is made of: special values, classification and quiet comparisons. */
import { type FloatFormat, floatInfinity, floatLimits, floatNaN, floatSignMask } from "@passloom/ir";
import { assignable, convert } from "../semantics/conversions.ts";
import { decayed } from "../semantics/lvalues.ts";
import { binary, choice, constant, once, unary } from "../semantics/nodes.ts";
import { binaryOperator } from "../semantics/operators.ts";
import type { Translation } from "../semantics/translation.ts";
import type { Expression } from "../syntax/tree.ts";
import type { FloatingType, IntegerType } from "../types/types.ts";
import { type Builtin, type Builtins, floatSuffixes, taking } from "./builtin.ts";

type Test = (unit: Translation, value: Expression, type: FloatingType) => Expression;

const largest = (format: FloatFormat): bigint => floatInfinity(format) ?? floatLimits(format).max;

function imageType({ types }: Translation, { ir }: FloatingType): IntegerType {
  return types.leastInteger(ir.bits, false);
}

export function absoluteFloat(unit: Translation, value: Expression): Expression {
  const type = value.type as FloatingType;
  const image = imageType(unit, type);
  return unary(
    unit,
    "bitcast",
    type,
    binary(unit, "and", image, unary(unit, "bitcast", image, value), ~floatSignMask(type.format)),
  );
}

const signBit: Test = (unit, value, type) => {
  const image = imageType(unit, type);
  return binary(
    unit,
    "ne",
    unit.types.int,
    binary(unit, "and", image, unary(unit, "bitcast", image, value), floatSignMask(type.format)),
    0,
  );
};

function magnitudeIs(operator: string, bound: "min" | "max"): Test {
  return (unit, value, type) =>
    binaryOperator(
      unit,
      operator,
      absoluteFloat(unit, value),
      constant(type, floatLimits(type.format)[bound], value.position),
    );
}

const isNotANumber = (unit: Translation, value: Expression): Expression => binaryOperator(unit, "!=", value, value);
const isInfinite = magnitudeIs(">", "max");
const isBounded = magnitudeIs("<=", "max");
const isNormal: Test = (unit, ...operand) =>
  binaryOperator(unit, "&&", isBounded(unit, ...operand), magnitudeIs(">=", "min")(unit, ...operand));
const infiniteSign: Test = (unit, value, type) => {
  const [plus, minus, zero] = [1, -1, 0].map((each) => constant(unit.types.int, each, value.position));
  return choice(isInfinite(unit, value, type), choice(signBit(unit, value, type), minus, plus), zero);
};

function applyTest(unit: Translation, operand: Expression, test: Test): Expression {
  const { type, position } = operand;
  if (type.kind !== "floating") return unit.report.abandon("expected a floating-point argument", position);
  return once(operand, (value) => test(unit, value, type));
}

function testing(test: Test): Builtin {
  return taking(1, (unit, [operand]) => applyTest(unit, operand, test));
}

function comparing(compare: (unit: Translation, a: Expression, b: Expression) => Expression): Builtin {
  return taking(2, (unit, [left, right]) =>
    once(decayed(unit, left), (a) => once(decayed(unit, right), (b) => compare(unit, a, b))),
  );
}

function special(arity: number, typeName: string, bits: (format: FloatFormat) => bigint): Builtin {
  return taking(arity, ({ types, report }, _, position) => {
    const type = types.named.get(typeName);
    return type?.kind === "floating"
      ? constant(type, bits(type.format), position)
      : report.abandon("this target has no floating point", position);
  });
}

const orderings = { isgreater: ">", isgreaterequal: ">=", isless: "<", islessequal: "<=" };

export const floatBuiltins: Builtins = {
  ...Object.fromEntries([
    ...Object.entries(floatSuffixes).flatMap(([suffix, type]) => [
      [`inf${suffix}`, special(0, type, largest)],
      [`huge_val${suffix}`, special(0, type, largest)],
      [`nan${suffix}`, special(1, type, (format) => floatNaN(format) ?? 0n)],
      [`signbit${suffix}`, testing(signBit)],
      [`isnan${suffix}`, testing(isNotANumber)],
      [`isinf${suffix}`, testing(infiniteSign)],
    ]),
    ...Object.entries(orderings).map(([name, operator]) => [
      name,
      comparing((unit, a, b) => binaryOperator(unit, operator, a, b)),
    ]),
  ]),
  isfinite: testing(isBounded),
  isnormal: testing(isNormal),
  isinf_sign: testing(infiniteSign),
  islessgreater: comparing((unit, a, b) =>
    binaryOperator(unit, "||", binaryOperator(unit, "<", a, b), binaryOperator(unit, ">", a, b)),
  ),
  isunordered: comparing((unit, a, b) => binaryOperator(unit, "||", isNotANumber(unit, a), isNotANumber(unit, b))),
  fpclassify: taking(6, (unit, operands) => {
    const [nan, infinite, normal, subnormal, zero] = operands
      .slice(0, 5)
      .map((each) => assignable(unit, each, unit.types.int, "the argument"));
    return applyTest(unit, operands[5], (_, value, type) => {
      const finite = choice(
        isNormal(unit, value, type),
        normal,
        choice(convert(unit, value, unit.types.bool), subnormal, zero),
      );
      return choice(isNotANumber(unit, value), nan, choice(isInfinite(unit, value, type), infinite, finite));
    });
  }),
};
