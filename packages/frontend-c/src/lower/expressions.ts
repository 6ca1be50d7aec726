/** Lowers expressions, for their values or only for their effects. */
import type { Type, Value } from "@passloom/ir";
import { isFixed, staticValue } from "../constants/evaluate.ts";
import type { Binary, Expression, Intrinsic, Unary } from "../syntax/tree.ts";
import { type CType, hasQualifier, isAggregate, isScalar, isSigned, type PointerType } from "../types/types.ts";
import { lowerAggregateAssignment, lowerScalarAssignment } from "./assignments.ts";
import { lowerCall } from "./calls.ts";
import { lowerConditional, lowerLogical } from "./conditions.ts";
import type { Emitter } from "./emitter.ts";
import { clear, read } from "./memory.ts";
import { addressOfValue, addUnits, copyOf, lowerMemory, lowerPlace } from "./places.ts";
import { passingOf } from "./signatures.ts";
import { lowerBlock } from "./statements.ts";

/** The value of an aggregate is its address. A void expression gives a value that means nothing. */
export function lowerValue(emitter: Emitter, expression: Expression): Value {
  const { fn } = emitter;
  switch (expression.kind) {
    case "constant":
      return fn.constant(expression.type.ir, expression.value);
    case "constancy":
      return fn.constant(expression.type.ir, staticValue(emitter.unit, expression)?.value ?? 0);
    case "temporary":
      return emitter.temporaries.get(expression) as Value;
    case "name":
    case "string":
    case "member":
    case "dereference":
    case "compound-literal":
      return lowerRead(emitter, expression);
    case "address":
      return lowerMemory(emitter, expression.operand).address;
    case "cast":
      if (expression.type.kind === "void") return discard(emitter, expression.operand);
      return isScalar(expression.type) ? lowerChain(emitter, expression) : lowerValue(emitter, expression.operand);
    case "unary":
    case "binary":
      return lowerChain(emitter, expression);
    case "logical":
      return lowerLogical(emitter, expression, true);
    case "conditional":
      return lowerConditional(emitter, expression, expression.type.kind !== "void");
    case "call":
      return lowerCall(emitter, expression, null);
    case "assign":
      if (isScalar(expression.type)) return lowerScalarAssignment(emitter, expression, true);
      return addressOfValue(emitter, lowerAggregateAssignment(emitter, expression));
    case "intrinsic":
      return lowerIntrinsic(emitter, expression);
    case "let":
    case "sequence":
      return lowerValue(emitter, lowerPrefix(emitter, expression));
    case "statements": {
      const { body, value } = expression;
      return lowerBlock(emitter, body, () => (value ? lowerSnapshot(emitter, value) : nothing(emitter)));
    }
  }
}

/** A value that later changes to its source leave alone. */
export function lowerSnapshot(emitter: Emitter, expression: Expression): Value {
  return expression.type.kind === "record"
    ? copyOf(emitter, lowerMemory(emitter, expression))
    : lowerValue(emitter, expression);
}

/** Lowers what comes before the part of the expression that gives its value, and returns that part. */
export function lowerPrefix(emitter: Emitter, expression: Expression): Expression {
  let rest = expression;
  for (;;) {
    if (rest.kind === "sequence") {
      for (const effect of rest.effects) discard(emitter, effect);
      rest = rest.value;
    } else if (rest.kind === "let") {
      emitter.temporaries.set(rest.temporary, lowerValue(emitter, rest.value));
      rest = rest.body;
    } else return rest;
  }
}

export function discard(emitter: Emitter, whole: Expression): Value {
  const expression = lowerPrefix(emitter, whole);
  const { kind, type } = expression;
  if (kind === "logical") lowerLogical(emitter, expression, false);
  else if (kind === "conditional") lowerConditional(emitter, expression, false);
  else if (kind === "cast") discard(emitter, expression.operand);
  else if (kind === "assign" && isScalar(type)) lowerScalarAssignment(emitter, expression, false);
  else if (kind === "assign" || kind === "member" || kind === "dereference" || kind === "name") {
    if (isScalar(type) && hasQualifier(type, "volatile")) lowerValue(emitter, expression);
    else if (kind !== "name") lowerPlace(emitter, expression);
  } else lowerValue(emitter, expression);
  return nothing(emitter);
}

export function nothing({ fn }: Emitter): Value {
  return fn.undefinedValue(fn.pointerType);
}

export function irTypeOf({ fn }: Emitter, type: CType): Type {
  return isScalar(type) ? type.ir : fn.pointerType;
}

function lowerRead(emitter: Emitter, expression: Expression): Value {
  const { type, position } = expression;
  if (isAggregate(type)) return addressOfValue(emitter, lowerMemory(emitter, expression));
  if (!isScalar(type)) return discard(emitter, expression);
  const known = expression.kind === "name" && isFixed(expression.entity) ? staticValue(emitter.unit, expression) : null;
  if (known && !known.anchor) return emitter.fn.constant(type.ir, known.value);
  const place = lowerPlace(emitter, expression);
  emitter.position = position;
  return read(emitter, place);
}

/** Walks down the left operands in a loop, since a long sum is a tree as deep as it is long. */
function lowerChain(emitter: Emitter, root: Expression): Value {
  const chain: (Unary | Binary)[] = [];
  let first = root;
  while (first.kind === "cast" || first.kind === "unary" || first.kind === "binary") {
    if (first.kind !== "cast") chain.push(first);
    first = first.kind === "binary" ? first.left : first.operand;
  }
  let value = lowerValue(emitter, first);
  for (let index = chain.length - 1; index >= 0; index--) {
    const link = chain[index];
    const right = link.kind === "binary" ? lowerValue(emitter, link.right) : null;
    emitter.position = link.position;
    value =
      right && link.op === "offset"
        ? addUnits(emitter, value, right)
        : emitter.compute(link.op, link.type.ir, value, right);
    const isExact =
      link.kind === "binary"
        ? link.noOverflow
        : link.op === "neg" && isSigned(link.type) && !emitter.unit.dialect.wraps;
    if (isExact && value.op === link.op) value.noOverflow = true;
  }
  return value;
}

function lowerIntrinsic(emitter: Emitter, { op, type, operands, position }: Intrinsic): Value {
  if (op === "clear") clear(emitter, lowerMemory(emitter, operands[0]));
  else if (op === "unreachable") emitter.leave(op, []);
  else {
    const args = operands.map((operand) => lowerValue(emitter, operand));
    emitter.position = position;
    const passing = op === "vanext" ? passingOf(emitter.unit, (type as PointerType).target) : null;
    return emitter.emit(op, irTypeOf(emitter, type), args, passing);
  }
  return nothing(emitter);
}
