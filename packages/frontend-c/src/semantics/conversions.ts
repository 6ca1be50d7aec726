/** Converts values between types: by cast, as if by assignment, and for a test. */
import type { Position } from "@passloom/ir";
import type { Expression } from "../syntax/tree.ts";
import { agreeUnqualified } from "../types/compatibility.ts";
import { describe } from "../types/describe.ts";
import { fullWidth, holdsValue, promotedInteger } from "../types/promotions.ts";
import {
  type CType,
  type IntegerType,
  innermostElement,
  isArithmetic,
  isBool,
  isScalar,
  isSigned,
  type PointerType,
  qualifier,
  type ScalarType,
  unqualified,
} from "../types/types.ts";
import { Entity } from "./entity.ts";
import { decayed } from "./lvalues.ts";
import { binary, constant, integerValue, isZero, retyped, unary } from "./nodes.ts";
import type { Translation } from "./translation.ts";

/** Converts between types that are known to allow it. */
export function convert(unit: Translation, operand: Expression, type: CType): Expression {
  const from = operand.type;
  if (from === type) return operand;
  if (!isScalar(type) || !isScalar(from)) return retyped(operand, unqualified(type));
  const to = unqualified(type);
  if (isBool(to) && !isBool(from)) return binary(unit, from.kind === "floating" ? "fne" : "ne", to, operand, 0);
  if (to.kind === "integer" && fullWidth(to) !== to) return narrowed(unit, convert(unit, operand, fullWidth(to)), to);
  if ((from.kind === "floating") !== (to.kind === "floating")) return betweenKinds(unit, operand, from, to);
  if (from.ir === to.ir) return retyped(operand, to);
  if (to.kind === "floating") return unary(unit, "ftof", to, operand);
  // As in gcc, a pointer widens as a signed number does.
  const extension = isSigned(from) || from.kind === "pointer" ? "sext" : "zext";
  return unary(unit, to.ir.bits < from.ir.bits ? "trunc" : extension, to, operand);
}

/** Machines convert only whole integers to and from floats, so narrow ones go by way of `int`. */
function betweenKinds(unit: Translation, operand: Expression, from: ScalarType, to: ScalarType): Expression {
  const whole = fullWidth(promotedInteger(unit.types, (from.kind === "integer" ? from : to) as IntegerType));
  if (to.kind === "floating") return unary(unit, whole.signed ? "itof" : "utof", to, convert(unit, operand, whole));
  return convert(unit, unary(unit, whole.signed ? "ftoi" : "ftou", whole, operand), to);
}

/** Wraps a value to the precision of a bit-field. */
function narrowed(unit: Translation, value: Expression, type: IntegerType): Expression {
  const spare = type.ir.bits - type.precision;
  if (!type.signed) return binary(unit, "and", type, value, (1n << BigInt(type.precision)) - 1n);
  return binary(unit, "shr", type, binary(unit, "shl", fullWidth(type), value, spare), spare);
}

export function promoted(unit: Translation, operand: Expression): Expression {
  return operand.type.kind === "integer" ? convert(unit, operand, promotedInteger(unit.types, operand.type)) : operand;
}

/** An integer or a pointer that is non-zero when the expression counts as true. */
export function truth(unit: Translation, expression: Expression): Expression {
  const operand = decayed(unit, expression);
  const { type, position } = operand;
  if (!isScalar(type))
    unit.report.abandon(`a condition must be a number or a pointer, not ${describe(type)}`, position);
  if (operand.kind === "address" && isNeverNull(operand.operand)) return constant(unit.types.int, 1, position);
  return type.kind === "floating" ? binary(unit, "fne", unit.types.int, operand, 0) : operand;
}

function isNeverNull(object: Expression): boolean {
  return object.kind === "string" || (object.kind === "name" && object.entity.linkage !== "external");
}

export function isNullPointerConstant(expression: Expression): boolean {
  const { type } = expression;
  const isVoidPointer = type.kind === "pointer" && type.target.kind === "void" && type.target.qualifiers === 0;
  return isZero(expression) && (type.kind === "integer" || isVoidPointer);
}

export function cast(unit: Translation, expression: Expression, type: CType, position: Position): Expression {
  const operand = decayed(unit, expression);
  const from = operand.type;
  if (type.kind === "void" || (type.kind === "record" && agreeUnqualified(unit.types, from, type))) {
    return retyped(operand, unqualified(type));
  }
  const isUnion = type.kind === "record" && type.record.keyword === "union";
  if (isUnion && type.record.fields.some((field) => agreeUnqualified(unit.types, from, field.type))) {
    const entity = new Entity("", type, position, "automatic");
    entity.initialiser = [{ offset: 0, type: unqualified(from), bits: null, value: operand }];
    return retyped({ kind: "compound-literal", type, position, entity }, type);
  }
  const kinds = [from.kind, type.kind];
  if (!isScalar(from) || !isScalar(type) || (kinds.includes("pointer") && kinds.includes("floating"))) {
    unit.report.abandon(`cannot cast ${describe(from)} to ${describe(type)}`, position);
  }
  return from === type ? retyped(operand, unqualified(type)) : convert(unit, operand, type);
}

/** Converts as assignment does. `purpose` names the construct for messages. A bit-field is left to its store to cut. */
export function assignable(unit: Translation, expression: Expression, type: CType, purpose: string): Expression {
  const { report, types } = unit;
  const operand = decayed(unit, expression);
  const { type: from, position } = operand;
  const change = (): string => `${describe(unqualified(from))} to ${describe(unqualified(type))}`;
  if (isArithmetic(from) && isArithmetic(type)) checkConstantFits(unit, operand, type);
  else if (from.kind === "pointer" && type.kind === "pointer") {
    const fault = pointerFault(unit, from, type);
    if (fault) report.warn(fault, `${purpose} converts ${change()}, ${pointerFaults[fault]}`, position);
  } else if (isScalar(from) && isScalar(type) && from.kind !== "floating" && type.kind !== "floating") {
    const isSilent = isBool(type) || (type.kind === "pointer" && isZero(operand));
    if (!isSilent) report.warn("int-conversion", `${purpose} converts ${change()} without a cast`, position);
  } else if (type.kind === "record" && agreeUnqualified(types, from, type)) return operand;
  else report.abandon(`${purpose} cannot convert ${change()}`, position);
  return convert(unit, operand, type.kind === "integer" ? fullWidth(type) : type);
}

const pointerFaults = {
  "discarded-qualifiers": "which drops a qualifier",
  "pointer-sign": "whose target differs in sign",
  "incompatible-pointer-types": "which points to another type",
} as const;

function pointerFault(unit: Translation, from: PointerType, to: PointerType): keyof typeof pointerFaults | null {
  const [a, b] = [from.target, to.target];
  if (a.kind !== "void" && b.kind !== "void" && !targetsAgree(unit, a, b)) {
    const sameRank = a.kind === "integer" && b.kind === "integer" && a.rank === b.rank;
    return sameRank ? "pointer-sign" : "incompatible-pointer-types";
  }
  const dropped = innermostElement(a).qualifiers & ~innermostElement(b).qualifiers;
  return dropped & (qualifier.const | qualifier.volatile) ? "discarded-qualifiers" : null;
}

/** Whether pointers to the two types may be mixed. As in gcc, the qualifiers of array elements do not matter. */
export function targetsAgree(unit: Translation, a: CType, b: CType): boolean {
  if (a.kind !== "array" || b.kind !== "array") return agreeUnqualified(unit.types, a, b);
  return (a.length ?? b.length) === (b.length ?? a.length) && targetsAgree(unit, a.element, b.element);
}

function checkConstantFits({ report }: Translation, operand: Expression, type: CType): void {
  if (operand.kind !== "constant" || operand.type.kind !== "integer" || type.kind !== "integer") return;
  if (operand.type.precision <= type.precision || isBool(type)) return;
  const value = integerValue(operand);
  if (holdsValue(type, value) || holdsValue({ ...type, signed: !type.signed }, value)) return;
  const destination = fullWidth(type) === type ? describe(unqualified(type)) : `${type.precision} bits`;
  report.warn("overflow", `${value} does not fit in ${destination}`, operand.position);
}
