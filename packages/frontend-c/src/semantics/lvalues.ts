/** Expressions that designate objects: their addresses, their members, and whether they may be changed. */
import { type Position, suggestion } from "@passloom/ir";
import { staticAddress } from "../constants/evaluate.ts";
import type { Expression } from "../syntax/tree.ts";
import { describe } from "../types/describe.ts";
import { alignOf, type CType, hasQualifier, innermostElement, isComplete, qualified } from "../types/types.ts";
import type { Entity } from "./entity.ts";
import { constant, objectAt } from "./nodes.ts";
import type { Translation } from "./translation.ts";

/** The object that an expression is a member of, through any number of structs. */
function wholeObject(expression: Expression): Expression {
  let whole = expression;
  while (whole.kind === "member") whole = whole.operand;
  return whole;
}

export function entityOf(expression: Expression): Entity | null {
  const whole = wholeObject(expression);
  return whole.kind === "name" || whole.kind === "compound-literal" ? whole.entity : null;
}

export function isLvalue(expression: Expression): boolean {
  const { kind } = wholeObject(expression);
  return kind === "name" || kind === "dereference" || kind === "string" || kind === "compound-literal";
}

export function isBitField(expression: Expression): boolean {
  return expression.kind === "member" && expression.field.bits !== null;
}

/** The expression as an operand: an array or a function becomes a pointer. */
export function decayed(unit: Translation, expression: Expression): Expression {
  const { type, position } = expression;
  if (type.kind === "array") return pointerInto(unit, expression, type.element, position);
  if (type.kind === "function") return pointerInto(unit, expression, type, position);
  if (type.kind !== "void" && !isComplete(type)) unit.report.abandon(`${describe(type)} is incomplete`, position);
  return expression;
}

export function addressOf(unit: Translation, operand: Expression, position: Position): Expression {
  const entity = entityOf(operand);
  if (!isLvalue(operand)) unit.report.abandon("the operand of '&' is not an lvalue", position);
  if (isBitField(operand)) unit.report.abandon("a bit-field has no address", position);
  if (entity?.isRegister) unit.report.error(`the register variable '${entity.name}' has no address`, position);
  if (operand.kind === "member" && !isOffsetof(operand) && operand.field.align < alignOf(operand.type)) {
    unit.report.warn("address-of-packed-member", "a pointer to this packed member may be misaligned", position);
  }
  return pointerInto(unit, operand, operand.type, position);
}

/** A pointer to `target` that holds the operand's address. */
export function pointerInto(unit: Translation, operand: Expression, target: CType, position: Position): Expression {
  const type = unit.types.pointerTo(target);
  const entity = entityOf(operand);
  if (entity) entity.isAddressTaken = true;
  const fixed = isOffsetof(operand) && staticAddress(unit, operand);
  return fixed ? constant(type, fixed.value, position) : { kind: "address", type, position, operand };
}

/** The traditional offsetof, `&((T *)0)->member`, must be a constant. */
function isOffsetof(operand: Expression): boolean {
  const whole = wholeObject(operand);
  return whole.kind === "dereference" && whole.operand.kind === "constant";
}

export function dereference(unit: Translation, operand: Expression, position: Position): Expression {
  const pointer = decayed(unit, operand);
  if (pointer.type.kind === "pointer") return objectAt(pointer, pointer.type.target, position);
  return unit.report.abandon(`${describe(pointer.type)} is not a pointer`, position);
}

export function member(unit: Translation, operand: Expression, name: string, position: Position): Expression {
  const { type: whole } = operand;
  const { report } = unit;
  if (whole.kind !== "record") {
    const hint = whole.kind === "pointer" ? "use '->' to reach a member through a pointer" : undefined;
    return report.abandon(`${describe(whole)} is not a struct or union, so it has no member '${name}'`, position, hint);
  }
  if (!isComplete(whole)) report.abandon(`${describe(whole)} is incomplete`, position);
  const { members } = whole.record;
  const field =
    members.get(name) ??
    report.abandon(`${describe(whole)} has no member '${name}'`, position, suggestion(name, members.keys()));
  const result: Expression = {
    kind: "member",
    type: qualified(field.type, whole.qualifiers),
    position,
    operand,
    field,
  };
  return field.name ? result : member(unit, result, name, position);
}

export function checkModifiable({ report }: Translation, target: Expression, position: Position): void {
  const { type } = target;
  if (!isLvalue(target)) report.abandon("cannot assign to something that is not an lvalue", position);
  if (type.kind === "array" || !isComplete(type)) report.abandon(`cannot assign to ${describe(type)}`, position);
  if (target.kind === "name") target.entity.isModified = true;
  if (holdsConst(type)) {
    const subject = target.kind === "name" ? `'${target.entity.name}'` : "an object";
    report.error(`cannot assign to ${subject} of the read-only type ${describe(type)}`, position);
  }
}

/** Looks into each record once, however many members have its type. */
function holdsConst(type: CType, seen?: Set<object>): boolean {
  const element = innermostElement(type);
  if (hasQualifier(element, "const")) return true;
  if (element.kind !== "record" || seen?.has(element.record)) return false;
  const searched = (seen ?? new Set<object>()).add(element.record);
  return element.record.fields.some((field) => holdsConst(field.type, searched));
}
