/** Works out the values that the linker can finish: numbers, and addresses of static objects plus an offset. */
import { type Constant, fold, isComparison, wrap } from "@passloom/ir";
import type { Entity } from "../semantics/entity.ts";
import { constant, integerValue } from "../semantics/nodes.ts";
import type { Environment } from "../settings/environment.ts";
import type { Binary, Expression, StringLiteral } from "../syntax/tree.ts";
import { hasQualifier, isScalar, type ScalarType, sizeOf } from "../types/types.ts";

/** Something with a fixed address. */
export type Anchor = Entity | StringLiteral;

export interface StaticValue {
  readonly anchor: Anchor | null;
  readonly value: Constant;
}

const number = (value: Constant | null): StaticValue | null => (value === null ? null : { anchor: null, value });

/** Accepts what gcc does beyond the standard, such as the value of a `const` variable. */
export function staticValue(unit: Environment, expression: Expression): StaticValue | null {
  const { type } = expression;
  if (!isScalar(type)) return null;
  switch (expression.kind) {
    case "constant":
      return number(expression.value);
    case "address":
      return staticAddress(unit, expression.operand);
    case "cast":
      return staticValue(unit, expression.operand);
    case "unary": {
      const { op, operand } = expression;
      const inner = staticValue(unit, operand);
      if (!inner || inner.anchor) return null;
      return number(fold(op, type.ir, (operand.type as ScalarType).ir, inner.value, 0, unit.target.layout));
    }
    case "binary":
      return combine(unit, expression);
    case "logical": {
      const left = staticTruth(unit, expression.left);
      const result = left === (expression.op === "&&") ? staticTruth(unit, expression.right) : left;
      return result === null ? null : number(Number(result));
    }
    case "conditional": {
      const test = staticTruth(unit, expression.test);
      return test === null ? null : staticValue(unit, test ? expression.ifTrue : expression.ifFalse);
    }
    case "constancy":
      return number(Number(staticValue(unit, expression.operand)?.anchor === null));
    case "compound-literal":
      return initialValue(unit, expression.entity, 0, type);
    case "name":
      return isFixed(expression.entity) ? initialValue(unit, expression.entity, 0, type) : null;
    case "member":
    case "dereference":
      return expression.kind === "member" && expression.field.bits ? null : storedValue(unit, expression, type);
    default:
      return null;
  }
}

export function staticAddress(unit: Environment, object: Expression): StaticValue | null {
  const { ir } = unit.types.address;
  switch (object.kind) {
    case "name":
      return object.entity.storage === "static" ? { anchor: object.entity, value: wrap(ir, 0) } : null;
    case "string":
      return { anchor: object, value: wrap(ir, 0) };
    case "dereference":
      return staticValue(unit, object.operand);
    case "member": {
      const whole = staticAddress(unit, object.operand);
      return whole && { anchor: whole.anchor, value: wrap(ir, BigInt(whole.value) + BigInt(object.field.offset)) };
    }
    default:
      return null;
  }
}

/** The value of an integer constant expression, or null. */
export function staticInteger(unit: Environment, expression: Expression): bigint | null {
  const { type, position } = expression;
  const result = staticValue(unit, expression);
  return result && !result.anchor && type.kind === "integer"
    ? integerValue(constant(type, result.value, position))
    : null;
}

/** Whether the object holds its initial value for ever. */
export function isFixed(entity: Entity): boolean {
  const { type, initialiser } = entity;
  if (hasQualifier(type, "volatile")) return false;
  if (entity.storage === "static") return entity.image !== null && hasQualifier(type, "const") && !entity.has("weak");
  const isUntouched = entity.isOutOfScope && !entity.isModified && !entity.isAddressTaken;
  return isUntouched && isScalar(type) && initialiser?.at(-1)?.value.kind === "constant";
}

function staticTruth(unit: Environment, expression: Expression): boolean | null {
  const result = staticValue(unit, expression);
  if (!result?.anchor) return result && Boolean(result.value);
  return result.anchor.kind === "entity" && result.anchor.has("weak") ? null : true;
}

function combine(unit: Environment, { op, type, left, right }: Binary): StaticValue | null {
  const b = staticValue(unit, right);
  const a = b && staticValue(unit, left);
  if (!a || !b) return null;
  const value = fold(op, type.ir, (left.type as ScalarType).ir, a.value, b.value, unit.target.layout);
  if (value === null || (!a.anchor && !b.anchor)) return number(value);
  if (a.anchor === b.anchor) return op === "sub" || isComparison(op) ? number(value) : null;
  if (a.anchor && b.anchor) return null;
  if (op === "add" || op === "offset" || (op === "sub" && a.anchor)) return { anchor: a.anchor ?? b.anchor, value };
  const isNullTest = (op === "eq" || op === "ne") && !b.anchor && !b.value && staticTruth(unit, left);
  return isNullTest ? number(wrap(type.ir, Number(op === "ne"))) : null;
}

function storedValue(unit: Environment, object: Expression, type: ScalarType): StaticValue | null {
  const { anchor, value } = staticAddress(unit, object) ?? {};
  if (anchor?.kind === "entity") return isFixed(anchor) ? initialValue(unit, anchor, Number(value), type) : null;
  if (!anchor || type.kind !== "integer" || type.size !== sizeOf(anchor.type.element)) return null;
  const index = Number(value) / type.size;
  const character = index === anchor.units.length ? 0 : anchor.units[index];
  return character === undefined ? null : number(wrap(type.ir, character));
}

function initialValue(
  unit: Environment,
  { initialiser }: Entity,
  offset: number,
  type: ScalarType,
): StaticValue | null {
  const part = initialiser?.findLast((each) => each.offset === offset);
  return part && !part.bits && isScalar(part.type) && part.type.ir === type.ir ? staticValue(unit, part.value) : null;
}
