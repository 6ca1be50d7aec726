/** Questions that all these passes ask of a target. */
import { type DataLayout, intType, isNativeType, type Opcode, type Target, type Type } from "@passloom/ir";

/** These work wherever `add` does, whatever the target says of them. */
const basic: ReadonlySet<Opcode> = new Set(["add", "offset", "neg", "not", "sext", "zext"]);

export function wordType({ wordBits }: DataLayout): Type {
  return intType(wordBits);
}

export function halfOf({ bits }: Type): Type {
  return intType(bits >> 1);
}

/** C's `int`, which library routines take as a count and give as an order. */
export function cInt(layout: DataLayout): Type {
  return intType(layout.integers.int?.bits ?? layout.wordBits);
}

export function isWide(type: Type, { wordBits }: DataLayout): boolean {
  return type.kind === "int" && type.bits > wordBits;
}

/** The narrowest integer type, from `type` up to a word, in which the machine has `op`. */
export function computingType(target: Target, op: Opcode, type: Type): Type | null {
  for (let bits = 2 ** Math.ceil(Math.log2(type.bits)); bits <= target.layout.wordBits; bits *= 2) {
    const candidate = intType(bits);
    if (isNativeType(candidate, target) && (basic.has(op) || target.cost(op, candidate) < Infinity)) return candidate;
  }
  return null;
}

/** The alignment of an address that is `offset` units past one with alignment `align`. */
export function alignAfter(align: number, offset: number): number {
  return offset === 0 ? align : Math.min(align, offset & -offset);
}

/** Where in memory piece `index` of `count` lies, counted in pieces, when piece 0 is the least significant. */
export function placeOfPiece({ byteOrder }: DataLayout, index: number, count: number): number {
  return byteOrder === "big" ? count - 1 - index : index;
}
