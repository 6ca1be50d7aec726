/** Reads and writes places: variables, objects in memory and bit-fields. */
import { type Access, type Value, type Variable, voidType } from "@passloom/ir";
import {
  alignAt,
  type BitField,
  type CType,
  hasQualifier,
  type IntegerType,
  qualifier,
  type ScalarType,
  sizeOf,
} from "../types/types.ts";
import { loadBitField, storeBitField } from "./bit-fields.ts";
import type { Emitter } from "./emitter.ts";
import { type GlobalRegister, readRegister, writeRegister } from "./global-registers.ts";

export interface Memory {
  readonly kind: "memory";
  readonly type: CType;
  /** For a bit-field, that of its record. */
  readonly address: Value;
  readonly align: number;
  readonly volatile: boolean;
  /** It may be reached through any type, as a union's members may. */
  readonly punned: boolean;
  readonly bits: BitField | null;
}

export type Place = Memory | GlobalRegister | { readonly kind: "variable"; readonly variable: Variable };

export function memoryAt(address: Value, type: CType, align: number, punned = false): Memory {
  const mayAlias = (type.qualifiers & qualifier.mayAlias) !== 0 || (type.kind === "record" && type.record.mayAlias);
  const volatile = hasQualifier(type, "volatile");
  return { kind: "memory", type, address, align, volatile, punned: punned || mayAlias, bits: null };
}

export function partOf(emitter: Emitter, whole: Memory, offset: number, type: CType, bits: BitField | null): Memory {
  const isUnion = whole.type.kind === "record" && whole.type.record.keyword === "union";
  const part = memoryAt(
    emitter.offset(whole.address, offset),
    type,
    alignAt(whole.align, offset),
    whole.punned || isUnion,
  );
  return bits || whole.volatile ? { ...part, volatile: part.volatile || whole.volatile, bits } : part;
}

const aliasClasses = { any: 0, pointer: 1, bitField: 2, firstInteger: 3, firstFloating: 9 };

/** Signed and unsigned types share a class, and so do all pointers. */
export function aliasClassOf({ unit }: Emitter, { type, punned, bits }: Memory): number {
  if (punned || !unit.dialect.strictAliasing) return aliasClasses.any;
  if (bits) return aliasClasses.bitField;
  if (type.kind === "pointer") return aliasClasses.pointer;
  if (type.kind === "floating") return aliasClasses.firstFloating + type.rank;
  return type.kind === "integer" && type.rank !== unit.types.char.rank
    ? aliasClasses.firstInteger + type.rank
    : aliasClasses.any;
}

function scalarAccess(emitter: Emitter, place: Memory): Access {
  const align = Math.min(place.align, (place.type as ScalarType).align);
  return { align, volatile: place.volatile, aliasClass: aliasClassOf(emitter, place) };
}

export function read(emitter: Emitter, place: Place): Value {
  if (place.kind === "variable") return emitter.get(place.variable);
  if (place.kind === "register") return readRegister(emitter, place);
  if (place.bits) return loadBitField(emitter, place, place.bits, place.type as IntegerType);
  return emitter.load((place.type as ScalarType).ir, place.address, scalarAccess(emitter, place));
}

export function write(emitter: Emitter, place: Place, value: Value): void {
  if (place.kind === "variable") emitter.set(place.variable, value);
  else if (place.kind === "register") writeRegister(emitter, place, value);
  else if (place.bits) storeBitField(emitter, place, place.bits, value);
  else emitter.store(place.address, value, scalarAccess(emitter, place));
}

export function copy(emitter: Emitter, to: Memory, from: Memory, size = sizeOf(to.type)): void {
  const access = {
    align: Math.min(alignmentOf(to), alignmentOf(from)),
    volatile: to.volatile || from.volatile,
    aliasClass: 0,
  };
  if (size > 0) emitter.emit("copy", voidType, [to.address, from.address], access, size);
}

export function clear(emitter: Emitter, place: Memory): void {
  const size = sizeOf(place.type);
  const access = { align: alignmentOf(place), volatile: place.volatile, aliasClass: 0 };
  if (size > 0) emitter.emit("clear", voidType, [place.address], access, size);
}

/** An address that is a slot's or a symbol's may be better aligned than its type promises. */
function alignmentOf({ address, align }: Memory): number {
  const base = address.op === "slot" ? address.slot.align : address.op === "global" ? address.symbol.align : 1;
  return Math.max(align, alignAt(base, Math.abs(Number(address.constant))));
}
