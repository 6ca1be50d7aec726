/** Lowers lvalues and aggregates to the places that hold them. */
import type { Value } from "@passloom/ir";
import { withoutCasts } from "../semantics/nodes.ts";
import type { Expression } from "../syntax/tree.ts";
import { alignAt, alignOf, type CType, naturalAlign, type ScalarType, sizeOf, variableSizeOf } from "../types/types.ts";
import { lowerAggregateAssignment } from "./assignments.ts";
import type { Emitter } from "./emitter.ts";
import { lowerValue } from "./expressions.ts";
import { initialise } from "./initialisers.ts";
import { placeOfLocal, temporary } from "./locals.ts";
import { copy, type Memory, memoryAt, type Place, partOf } from "./memory.ts";

export function lowerPlace(emitter: Emitter, expression: Expression): Place {
  const { fn, symbols } = emitter;
  const { type } = expression;
  switch (expression.kind) {
    case "name": {
      const { entity } = expression;
      if (entity.storage === "automatic") return placeOfLocal(emitter, entity);
      if (entity.register) return { kind: "register", register: entity.register, type: (type as ScalarType).ir };
      return memoryAt(fn.globalAddress(symbols.of(entity)), type, entity.align);
    }
    case "string":
      return memoryAt(fn.globalAddress(symbols.of(expression)), type, alignOf(type));
    case "compound-literal":
      initialise(emitter, expression.entity, true);
      return placeOfLocal(emitter, expression.entity);
    case "member":
      return partOf(
        emitter,
        lowerMemory(emitter, expression.operand),
        expression.field.offset,
        type,
        expression.field.bits,
      );
    case "dereference":
      return lowerTarget(emitter, expression.operand, type);
    case "cast":
      return lowerPlace(emitter, expression.operand);
    case "assign":
      return lowerAggregateAssignment(emitter, expression);
    default:
      return memoryAt(lowerValue(emitter, expression), type, naturalAlign(type));
  }
}

/** For an aggregate, or for something whose address is taken. */
export function lowerMemory(emitter: Emitter, expression: Expression): Memory {
  return lowerPlace(emitter, expression) as Memory;
}

/** An element of an array that is in plain sight inherits what is known of it: it may be packed, or in a union. */
function lowerTarget(emitter: Emitter, pointer: Expression, type: CType): Memory {
  const isIndexed = pointer.kind === "binary" && pointer.op === "offset";
  const base = isIndexed ? pointer.left : pointer;
  if (base.kind !== "address") {
    const isReinterpreted = base.kind === "cast" && withoutCasts(base).kind === "address";
    return memoryAt(lowerValue(emitter, pointer), type, alignOf(type), isReinterpreted);
  }
  const whole = lowerMemory(emitter, base.operand);
  const address = isIndexed ? addUnits(emitter, whole.address, lowerValue(emitter, pointer.right)) : whole.address;
  const align = Math.min(
    alignOf(type),
    isIndexed && !variableSizeOf(type) ? alignAt(whole.align, sizeOf(type)) : whole.align,
  );
  const element = memoryAt(address, type, align, whole.punned);
  return whole.volatile && !element.volatile ? { ...element, volatile: true } : element;
}

export function addUnits(emitter: Emitter, address: Value, units: Value): Value {
  return units.op === "const"
    ? emitter.offset(address, Number(units.constant))
    : emitter.compute("offset", address.type, address, units);
}

/** The address of an aggregate's value: an ordinary object, aligned as its type should be. */
export function addressOfValue(emitter: Emitter, place: Memory): Value {
  return place.align >= naturalAlign(place.type) && !place.volatile ? place.address : copyOf(emitter, place);
}

export function copyOf(emitter: Emitter, place: Memory): Value {
  const copied = temporary(emitter, place.type);
  copy(emitter, copied, place);
  return copied.address;
}
