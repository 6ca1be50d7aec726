/** Reaches a bit-field through the smallest aligned integers that hold it and touch no ordinary member. */
import { type Access, intType, type Type, type Value } from "@passloom/ir";
import { alignAt, type BitField, type IntegerType } from "../types/types.ts";
import type { Emitter } from "./emitter.ts";
import { aliasClassOf, type Memory } from "./memory.ts";

/** One integer in memory, of which `width` bits from `shift` up are the field's bits from `significance` up. */
interface Piece {
  readonly type: Type;
  readonly address: Value;
  readonly access: Access;
  readonly shift: number;
  readonly width: number;
  readonly significance: number;
}

export function loadBitField(emitter: Emitter, place: Memory, bits: BitField, type: IntegerType): Value {
  const pieces = piecesOf(emitter, place, bits);
  const { int } = emitter.unit.types;
  const parts = pieces.map(({ type: unit, address, access, shift, width, significance }) => {
    const loaded = emitter.load(unit, address, access);
    const isSigned = type.signed && significance + width === bits.width;
    const word = emitter.resize(
      loaded,
      unit.bits < int.ir.bits ? int.ir : unit,
      isSigned && width === unit.bits ? "sext" : "zext",
    );
    const lowered = isSigned ? word : emitter.binary("shru", word, shift);
    const isTop = isSigned ? width === unit.bits : shift + width === unit.bits;
    const part = isTop ? lowered : isolate(emitter, lowered, isSigned ? shift : 0, width, isSigned);
    return emitter.binary("shl", emitter.resize(part, type.ir, isSigned ? "sext" : "zext"), significance);
  });
  return parts.reduce((value, part) => emitter.binary("or", value, part));
}

/** Extends the `width` bits from `shift` up to the whole of the value's type. Unsigned bits are the lowest. */
export function isolate(emitter: Emitter, value: Value, shift: number, width: number, isSigned: boolean): Value {
  const spare = value.type.bits - width;
  if (!isSigned) return spare === 0 ? value : emitter.binary("and", value, mask(width));
  return emitter.binary("shr", emitter.binary("shl", value, spare - shift), spare);
}

export function storeBitField(emitter: Emitter, place: Memory, bits: BitField, value: Value): void {
  for (const { type, address, access, shift, width, significance } of piecesOf(emitter, place, bits)) {
    const part = emitter.resize(emitter.binary("shru", value, significance), type, "zext");
    if (width === type.bits) {
      emitter.store(address, part, access);
      continue;
    }
    const field = mask(width) << BigInt(shift);
    const placed = emitter.binary(
      "shl",
      shift + width === type.bits ? part : emitter.binary("and", part, mask(width)),
      shift,
    );
    const others = emitter.binary("and", emitter.load(type, address, access), ~field);
    const isZero = placed.op === "const" && !placed.constant;
    emitter.store(address, isZero ? others : emitter.binary("or", others, placed), access);
  }
}

function mask(width: number): bigint {
  return (1n << BigInt(width)) - 1n;
}

function piecesOf(emitter: Emitter, place: Memory, { start, width, region }: BitField): Piece[] {
  const { unitBits, wordBits, strictAlign, byteOrder } = emitter.unit.target.layout;
  const end = start + width;
  const endUnit = Math.ceil(end / unitBits);
  const pieces: Piece[] = [];
  for (let next = Math.floor(start / unitBits); next < endUnit; ) {
    // The smallest integer that holds all the rest, or else the one that reaches furthest.
    let [offset, size] = [next, 1];
    for (let trial = 2; trial * unitBits <= wordBits && offset + size < endUnit; trial *= 2) {
      const align = Math.min(trial, strictAlign);
      const at = next - (next % align);
      const isAllowed = align <= place.align && at >= region.from && at + trial <= region.to;
      if (isAllowed && at + trial > offset + size) [offset, size] = [at, trial];
    }
    const [low, high] = [offset * unitBits, (offset + size) * unitBits];
    const [from, to] = [Math.max(start, next * unitBits), Math.min(end, high)];
    const align = Math.min(size, alignAt(place.align, offset));
    pieces.push({
      type: intType(size * unitBits),
      address: emitter.offset(place.address, offset),
      access: { align, volatile: place.volatile, aliasClass: aliasClassOf(emitter, place) },
      shift: byteOrder === "big" ? high - to : from - low,
      width: to - from,
      significance: byteOrder === "big" ? end - to : from - start,
    });
    next = offset + size;
  }
  return pieces;
}
