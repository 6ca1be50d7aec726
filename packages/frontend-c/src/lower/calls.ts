import { type Value, voidType } from "@passloom/ir";
import { neverReturns } from "../builtins/library.ts";
import { calledEntity, returnsTwice } from "../semantics/calls.ts";
import type { Entity } from "../semantics/entity.ts";
import type { Call } from "../syntax/tree.ts";
import { isScalar, naturalAlign, unqualified } from "../types/types.ts";
import type { Emitter } from "./emitter.ts";
import { lowerValue } from "./expressions.ts";
import { temporary } from "./locals.ts";
import { copy, type Memory } from "./memory.ts";
import { signatureOf } from "./signatures.ts";

/** An aggregate result goes to `destination`, which the callee must not be able to see, or else to a temporary. */
export function lowerCall(emitter: Emitter, call: Call, destination: Memory | null): Value {
  const { type, position } = call;
  const entity = calledEntity(call.callee);
  const args = [lowerValue(emitter, call.callee)];
  for (const argument of call.arguments) args.push(lowerValue(emitter, argument));

  const isDirect = destination && !destination.volatile && destination.align >= naturalAlign(type);
  const result = type.kind !== "record" ? null : isDirect ? destination : temporary(emitter, type);
  if (result) args.push(result.address);
  const passed = call.arguments.map((argument) => ({ type: unqualified(argument.type) }));
  const signature = signatureOf(emitter.unit, call.signature, passed, entity !== null && returnsTwice(entity));
  emitter.position = position;
  const value = emitter.emit("call", isScalar(type) ? type.ir : voidType, args, signature);
  if (result && destination && !isDirect) copy(emitter, destination, result);
  if (entity && isFinal(emitter, entity)) emitter.leave("unreachable", []);
  return result?.address ?? value;
}

function isFinal({ unit }: Emitter, callee: Entity): boolean {
  const isLibrary = callee.linkage === "external" && !callee.isDefined && unit.dialect.isBuiltin(callee.name);
  return callee.has("noreturn") || (isLibrary && neverReturns(callee.name));
}
