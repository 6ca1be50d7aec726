/** Sizes, which for variable-length arrays are known only at run time. */
import type { Position } from "@passloom/ir";
import { staticInteger } from "../constants/evaluate.ts";
import type { Expression } from "../syntax/tree.ts";
import { describe } from "../types/describe.ts";
import { type ArrayType, arrayOf, type CType, isComplete, sizeOf, variableSizeOf } from "../types/types.ts";
import { convert } from "./conversions.ts";
import { Entity } from "./entity.ts";
import { binary, constant, nameOf, store } from "./nodes.ts";
import type { Translation } from "./translation.ts";

export function sizeExpression(unit: Translation, type: CType, position: Position): Expression {
  if (!isComplete(type) && type.kind !== "void" && type.kind !== "function") {
    unit.report.abandon(`${describe(type)} is incomplete, so it has no size`, position);
  }
  const variable = variableSizeOf(type);
  return variable ? nameOf(variable, position) : constant(unit.types.size, sizeOf(type), position);
}

/** Multiplies two integers of one type, by a shift where that will do. */
export function scaled(unit: Translation, count: Expression, size: Expression): Expression {
  const type = count.type.kind === "integer" ? count.type : unit.types.size;
  const shift = exactLogarithm(size);
  if (shift === null) return binary(unit, "mul", type, count, size);
  return shift === 0 ? count : binary(unit, "shl", type, count, shift);
}

export function exactLogarithm(size: Expression): number | null {
  const logarithm = size.kind === "constant" ? Math.log2(Number(size.value)) : Number.NaN;
  return Number.isInteger(logarithm) ? logarithm : null;
}

/** The type `element[length]`. The size of a variable one is left among the unit's pending sizes. */
export function checkedArray(
  unit: Translation,
  element: CType,
  length: Expression | null,
  position: Position,
): ArrayType {
  const { report, types } = unit;
  if (!isComplete(element)) report.abandon(`an array cannot have elements of type ${describe(element)}`, position);
  if (!length) return arrayOf(element, null);
  if (length.type.kind !== "integer") report.abandon("the length of an array must be an integer", position);
  // Outside a function no length can vary, so there gcc takes whatever it can work out.
  const fixed = length.kind === "constant" || unit.names.isFileScope ? staticInteger(unit, length) : null;
  if (fixed !== null) {
    const count = Number(fixed);
    if (count < 0) report.abandon("the length of an array cannot be negative", position);
    if (count * sizeOf(element) > types.largestObject) report.abandon("the array is too large", position);
    if (!variableSizeOf(element)) return arrayOf(element, count);
  }
  report.warn("vla", "the array has a variable length", position);
  const variable = new Entity("", types.size, position, "automatic");
  const size = scaled(unit, convert(unit, length, types.size), sizeExpression(unit, element, position));
  unit.pendingSizes.push(store(nameOf(variable, position), size));
  return arrayOf(element, null, variable);
}
