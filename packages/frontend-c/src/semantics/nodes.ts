/** Makes expressions from operands that are already of the right types, folding constants. */
import { type Constant, fold, type Opcode, type Position, unsigned, wrap } from "@passloom/ir";
import type { Environment } from "../settings/environment.ts";
import type { ConstantExpression, Expression, Temporary } from "../syntax/tree.ts";
import { type CType, isScalar, isSigned, type ScalarType, unqualified } from "../types/types.ts";
import type { Entity } from "./entity.ts";

export function constant(type: ScalarType, value: Constant, position: Position): ConstantExpression {
  return { kind: "constant", type, position, value: wrap(type.ir, value) };
}

/** The number that an integer or pointer constant stands for. */
export function integerValue({ type, value }: ConstantExpression): bigint {
  return BigInt(isSigned(type) ? value : unsigned(type.ir, value));
}

export function isZero(expression: Expression): boolean {
  return expression.kind === "constant" && (expression.value === 0 || expression.value === 0n);
}

export function nameOf(entity: Entity, position: Position): Expression {
  return { kind: "name", type: entity.type, position, entity };
}

export function retyped(operand: Expression, type: CType): Expression {
  const { position } = operand;
  if (operand.kind === "constant" && isScalar(type)) return constant(type, operand.value, position);
  return { kind: "cast", type, position, operand };
}

export function unary({ target }: Environment, op: Opcode, type: ScalarType, operand: Expression): Expression {
  const { position } = operand;
  const value =
    operand.kind === "constant" ? fold(op, type.ir, operand.type.ir, operand.value, 0, target.layout) : null;
  return value === null ? { kind: "unary", type, position, op, operand } : constant(type, value, position);
}

/** A plain number on the right stands for a constant of the left's type. */
export function binary(
  { target }: Environment,
  op: Opcode,
  type: ScalarType,
  left: Expression,
  second: Expression | Constant,
  position = left.position,
  noOverflow = false,
): Expression {
  const right = typeof second === "object" ? second : constant(left.type as ScalarType, second, position);
  const isConstant = left.kind === "constant" && right.kind === "constant";
  const value = isConstant ? fold(op, type.ir, left.type.ir, left.value, right.value, target.layout) : null;
  return value === null
    ? { kind: "binary", type, position, op, left, right, noOverflow }
    : constant(type, value, position);
}

/** `test` is an integer or a pointer, and the arms have one type. */
export function choice(test: Expression, ifTrue: Expression, ifFalse: Expression): Expression {
  const type = unqualified(ifTrue.type);
  if (test.kind === "constant") return retyped(isZero(test) ? ifFalse : ifTrue, type);
  return { kind: "conditional", type, position: test.position, test, ifTrue, ifFalse };
}

export function sequence(effects: readonly Expression[], value: Expression): Expression {
  if (effects.length === 0) return value;
  return { kind: "sequence", type: unqualified(value.type), position: value.position, effects, value };
}

export function temporaryFor({ type, position }: Expression): Temporary {
  return { kind: "temporary", type: unqualified(type), position };
}

/** Evaluates the scalar `value` once, first, and lets `use` mention it freely. */
export function once(value: Expression, use: (value: Expression) => Expression): Expression {
  if (value.kind === "constant" || value.kind === "temporary") return use(value);
  const temporary = temporaryFor(value);
  const body = use(temporary);
  return { kind: "let", type: unqualified(body.type), position: body.position, temporary, value, body };
}

export function store(target: Expression, value: Expression, position = target.position): Expression {
  return { kind: "assign", type: unqualified(target.type), position, target, value, old: null, yieldsOld: false };
}

/** The object of `type` that the pointer points to. */
export function objectAt(pointer: Expression, type: CType, position = pointer.position): Expression {
  return { kind: "dereference", type, position, operand: pointer };
}

export function withoutCasts(expression: Expression): Expression {
  let inner = expression;
  while (inner.kind === "cast") inner = inner.operand;
  return inner;
}
