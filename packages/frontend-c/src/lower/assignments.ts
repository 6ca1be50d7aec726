import type { Value } from "@passloom/ir";
import type { Assignment } from "../syntax/tree.ts";
import { isolate } from "./bit-fields.ts";
import { lowerCall } from "./calls.ts";
import type { Emitter } from "./emitter.ts";
import { lowerValue } from "./expressions.ts";
import { copy, type Memory, read, write } from "./memory.ts";
import { lowerMemory, lowerPlace } from "./places.ts";

export function lowerScalarAssignment(emitter: Emitter, assignment: Assignment, isUsed: boolean): Value {
  const { target, old, type, yieldsOld, position } = assignment;
  // A plain value comes first, so that no address has to outlive a call in it.
  const plain = old ? null : lowerValue(emitter, assignment.value);
  const place = lowerPlace(emitter, target);
  emitter.position = position;
  const before = plain ?? read(emitter, place);
  if (old) emitter.temporaries.set(old, before);
  const value = plain ?? lowerValue(emitter, assignment.value);
  emitter.position = position;
  write(emitter, place, value);
  if (yieldsOld) return before;
  const isCut = isUsed && place.kind === "memory" && place.bits && type.kind === "integer";
  return isCut ? isolate(emitter, value, 0, type.precision, type.signed) : value;
}

export function lowerAggregateAssignment(emitter: Emitter, { target, value, position }: Assignment): Memory {
  const isPrivate = target.kind === "name" && target.entity.storage === "automatic" && !target.entity.isAddressTaken;
  if (isPrivate && value.kind === "call") {
    const place = lowerMemory(emitter, target);
    lowerCall(emitter, value, place);
    return place;
  }
  const from = lowerMemory(emitter, value);
  const to = lowerMemory(emitter, target);
  emitter.position = position;
  copy(emitter, to, from);
  return to;
}
