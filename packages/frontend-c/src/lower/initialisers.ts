/** Gives automatic objects their initial values. */
import type { Value } from "@passloom/ir";
import { imageOf } from "../constants/image.ts";
import type { Entity } from "../semantics/entity.ts";
import type { Expression, InitialPart } from "../syntax/tree.ts";
import { isScalar, sizeOf } from "../types/types.ts";
import { lowerCall } from "./calls.ts";
import type { Emitter } from "./emitter.ts";
import { lowerValue } from "./expressions.ts";
import { placeOfLocal } from "./locals.ts";
import { clear, copy, type Memory, memoryAt, partOf, write } from "./memory.ts";
import { lowerMemory } from "./places.ts";

/** With more constants than this, copying a ready image is shorter than storing each. */
const mostStores = 12;

/** A compound literal in a loop `mayReadItself`, through a pointer from the time before. */
export function initialise(emitter: Emitter, entity: Entity, mayReadItself: boolean): void {
  const { initialiser: parts, type } = entity;
  if (!parts) return;
  const place = placeOfLocal(emitter, entity);
  const last = parts.at(-1);
  if (isScalar(type)) write(emitter, place, last ? lowerValue(emitter, last.value) : emitter.fn.constant(type.ir, 0));
  else if (place.kind !== "memory" || copyImage(emitter, place, parts)) return;
  else if (
    last?.value.kind === "call" &&
    last.type.kind === "record" &&
    parts.length === 1 &&
    isFull(place, parts) &&
    !mayReadItself
  ) {
    lowerCall(emitter, last.value, place);
  } else storeParts(emitter, place, parts, mayReadItself);
}

function copyImage(emitter: Emitter, place: Memory, parts: readonly InitialPart[]): boolean {
  const size = sizeOf(place.type);
  const isDense = parts.length > mostStores && parts.length * 16 >= size;
  const image = isDense ? imageOf(emitter.unit, parts) : null;
  if (!image || !("contents" in image)) return false;
  if (image.contents.length === 0 && image.references.size === 0) clear(emitter, place);
  else {
    const symbol = emitter.symbols.constant(image, size, place.align);
    copy(emitter, place, memoryAt(emitter.fn.globalAddress(symbol), place.type, place.align));
  }
  return true;
}

function storeParts(emitter: Emitter, object: Memory, parts: readonly InitialPart[], mayReadItself: boolean): void {
  // The parts that a range designator made share an expression, which is evaluated once.
  const scalars = new Map<Expression, Value>();
  const aggregates = new Map<Expression, Memory>();
  const scalar = (value: Expression): Value => cached(scalars, value, () => lowerValue(emitter, value));
  if (mayReadItself) for (const { type, value } of parts) if (isScalar(type)) scalar(value);

  const isCleared = !isFull(object, parts);
  if (isCleared) clear(emitter, object);
  // The path to a part may lead through a union.
  const whole = { ...object, punned: true };
  for (const part of parts) {
    const { offset, type, bits, value } = part;
    const place = partOf(emitter, whole, offset, type, bits);
    if (isScalar(type)) write(emitter, place, scalar(value));
    else
      copy(
        emitter,
        place,
        cached(aggregates, value, () => lowerMemory(emitter, value)),
        sizeOfPart(part),
      );
  }
}

/** A string may be shorter than its array. */
function sizeOfPart({ type, value }: InitialPart): number {
  return Math.min(sizeOf(type), sizeOf(value.type));
}

/** Whether the parts leave no unit of the object unwritten. */
function isFull(object: Memory, parts: readonly InitialPart[]): boolean {
  let end = 0;
  for (const part of parts) if (!part.bits && part.offset === end) end += sizeOfPart(part);
  return end >= sizeOf(object.type);
}

function cached<Result>(cache: Map<Expression, Result>, key: Expression, compute: () => Result): Result {
  const result = cache.get(key) ?? compute();
  cache.set(key, result);
  return result;
}
