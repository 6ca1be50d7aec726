/** Built-in functions that tell the compiler something, or ask it. */
import { assignable, convert } from "../semantics/conversions.ts";
import { constant, isZero, once, retyped, sequence } from "../semantics/nodes.ts";
import { binaryOperator } from "../semantics/operators.ts";
import { literalText } from "../semantics/strings.ts";
import { cVoid, isArithmetic } from "../types/types.ts";
import { type Builtins, taking } from "./builtin.ts";
import { callLibrary } from "./library-calls.ts";

const expect = taking(
  2,
  (unit, [value, ...hints]) => {
    const effects = hints.filter(({ kind }) => kind !== "constant");
    return sequence(effects, assignable(unit, value, unit.types.long, "'__builtin_expect'"));
  },
  3,
);

export const hintBuiltins: Builtins = {
  expect,
  expect_with_probability: expect,
  assume_aligned: taking(
    2,
    (unit, [given, ...hints]) => {
      const pointer = convert(
        unit,
        assignable(unit, given, unit.types.anyPointer, "the argument"),
        unit.types.voidPointer,
      );
      return once(pointer, (value) => sequence(hints, value));
    },
    3,
  ),
  prefetch: taking(
    1,
    (unit, [address]) => retyped(assignable(unit, address, unit.types.anyPointer, "the argument"), cVoid),
    3,
  ),
  constant_p: taking(1, ({ types }, [value], position) => {
    const isConstant = value.kind === "constant" || value.kind === "string" || literalText(value) !== null;
    const isUndecided = !isConstant && isArithmetic(value.type);
    return isUndecided
      ? { kind: "constancy", type: types.int, position, operand: value }
      : constant(types.int, Number(isConstant), position);
  }),
  /** Always the answer for an unknown object: no upper bound, or for kinds 2 and 3, a lower bound of 0. */
  object_size: taking(2, (unit, [, kind], position) => {
    const isUpper = isZero(binaryOperator(unit, "&", kind, constant(unit.types.int, 2, position)));
    return constant(unit.types.size, isUpper ? -1 : 0, position);
  }),
  unreachable: taking(0, (_, operands, position) => ({
    kind: "intrinsic",
    type: cVoid,
    position,
    op: "unreachable",
    operands,
  })),
  trap: taking(0, (unit, operands, position) => callLibrary(unit, "abort", operands, position)),
};
