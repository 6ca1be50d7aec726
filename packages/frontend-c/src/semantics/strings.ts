import type { Position } from "@passloom/ir";
import type { Expression, StringLiteral } from "../syntax/tree.ts";
import { arrayOf, type IntegerType, sizeOf } from "../types/types.ts";
import { withoutCasts } from "./nodes.ts";

export function stringLiteral(element: IntegerType, units: readonly number[], position: Position): StringLiteral {
  return { kind: "string", type: arrayOf(element, units.length + 1), position, units };
}

export function textOf(units: readonly number[]): string {
  let text = "";
  for (const unit of units) text += String.fromCharCode(unit);
  return text;
}

export function unitsOf(text: string): number[] {
  return Array.from(text, (character) => character.charCodeAt(0));
}

/** The characters up to the first zero, if the pointer is to a narrow string literal. */
export function literalText(pointer: Expression): string | null {
  const inner = withoutCasts(pointer);
  if (inner.kind !== "address" || inner.operand.kind !== "string" || sizeOf(inner.operand.type.element) > 1)
    return null;
  return textOf(inner.operand.units).split("\0", 1)[0];
}
