import type { Position } from "@passloom/ir";
import type { Expression } from "../syntax/tree.ts";
import { describe } from "../types/describe.ts";
import { isScalar, unqualified } from "../types/types.ts";
import { assignable } from "./conversions.ts";
import { checkModifiable, decayed } from "./lvalues.ts";
import { constant, once, store, temporaryFor } from "./nodes.ts";
import { binaryOperator } from "./operators.ts";
import type { Translation } from "./translation.ts";

export function assignment(unit: Translation, target: Expression, value: Expression, position: Position): Expression {
  checkModifiable(unit, target, position);
  if (target.kind === "name") target.entity.assignments++;
  return store(target, assignable(unit, value, target.type, "assignment"), position);
}

/** `target += operand` and its kin. The operand is evaluated first, since it may change the target. */
export function compoundAssignment(
  unit: Translation,
  operator: string,
  target: Expression,
  operand: Expression,
  position: Position,
  yieldsOld = false,
): Expression {
  checkModifiable(unit, target, position);
  if (!isScalar(target.type)) unit.report.abandon(`'${operator}' cannot take ${describe(target.type)}`, position);
  return once(decayed(unit, operand), (right) => {
    const old = temporaryFor(target);
    const value = assignable(unit, binaryOperator(unit, operator, old, right, position), target.type, "assignment");
    return { kind: "assign", type: unqualified(target.type), position, target, value, old, yieldsOld };
  });
}

/** `++` or `--`. */
export function increment(
  unit: Translation,
  operator: string,
  target: Expression,
  position: Position,
  isPostfix: boolean,
): Expression {
  return compoundAssignment(unit, operator[0], target, constant(unit.types.int, 1, position), position, isPostfix);
}
