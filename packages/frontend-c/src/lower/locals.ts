/** Decides where each automatic object lives. */
import type { Slot, Value, Variable } from "@passloom/ir";
import type { Entity } from "../semantics/entity.ts";
import type { Environment } from "../settings/environment.ts";
import {
  type CType,
  hasQualifier,
  isAggregate,
  isScalar,
  naturalAlign,
  sizeOf,
  variableSizeOf,
} from "../types/types.ts";
import type { Emitter } from "./emitter.ts";
import { type Memory, memoryAt, type Place } from "./memory.ts";

/** An `indirect` object lies at the address that its variable holds; a `given` one, where the caller put it. */
export type Home =
  | { readonly kind: "variable" | "indirect"; readonly variable: Variable }
  | { readonly kind: "slot"; readonly slot: Slot }
  | { readonly kind: "given"; readonly address: Value };

export function homeOf(emitter: Emitter, entity: Entity): Home {
  const home = emitter.homes.get(entity) ?? newHome(emitter, entity);
  emitter.homes.set(entity, home);
  return home;
}

function newHome(emitter: Emitter, entity: Entity): Home {
  const { fn, body } = emitter;
  const { type, name } = entity;
  if (variableSizeOf(type)) return { kind: "indirect", variable: fn.addVariable(fn.pointerType, name) };
  if (isScalar(type) && !entity.isAddressTaken && !hasQualifier(type, "volatile") && !body.callsSetjmp) {
    return { kind: "variable", variable: fn.addVariable(type.ir, name) };
  }
  return { kind: "slot", slot: newSlot(emitter, type, entity.align) };
}

export function placeOfLocal(emitter: Emitter, entity: Entity): Place {
  const home = homeOf(emitter, entity);
  if (home.kind === "variable") return { kind: "variable", variable: home.variable };
  const address =
    home.kind === "given"
      ? home.address
      : aligned(
          emitter,
          home.kind === "slot" ? emitter.fn.slotAddress(home.slot) : emitter.get(home.variable),
          entity.align,
        );
  const place = memoryAt(address, entity.type, entity.align);
  // After a longjmp, registers hold what they did at the setjmp, so only memory can be trusted.
  return emitter.body.callsSetjmp ? { ...place, volatile: true } : place;
}

export function temporary(emitter: Emitter, type: CType): Memory {
  const align = naturalAlign(type);
  const address = aligned(emitter, emitter.fn.slotAddress(newSlot(emitter, type, align)), align);
  return memoryAt(address, { ...type, qualifiers: 0 }, align);
}

/** The room that an object needs beyond its size, when it asks for more alignment than the stack has. */
export function slack({ unit }: Emitter, align: number): number {
  return Math.max(0, align - unit.target.layout.stackAlign);
}

/** An aggregate is aligned as a word is, so that it can be copied by words. */
export function preferredAlign({ target: { layout } }: Environment, type: CType, align: number): number {
  const word = layout.wordBits / layout.unitBits;
  return isAggregate(type) && sizeOf(type) >= word ? Math.max(align, Math.min(word, layout.stackAlign)) : align;
}

function newSlot(emitter: Emitter, type: CType, align: number): Slot {
  const { fn, unit } = emitter;
  const size = Math.max(sizeOf(type), 1) + slack(emitter, align);
  return fn.addSlot(size, Math.min(preferredAlign(unit, type, align), unit.target.layout.stackAlign));
}

function aligned(emitter: Emitter, address: Value, align: number): Value {
  if (slack(emitter, align) === 0) return address;
  return emitter.binary(
    "offset",
    address,
    emitter.binary("and", emitter.compute("neg", address.type, address), align - 1),
  );
}
