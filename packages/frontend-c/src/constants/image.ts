/** Turns an initialiser into the contents of memory. */
import { type Constant, type DataLayout, type Units, unsigned } from "@passloom/ir";
import { withoutCasts } from "../semantics/nodes.ts";
import type { Environment } from "../settings/environment.ts";
import { limits } from "../settings/limits.ts";
import type { Expression, InitialPart, StringLiteral } from "../syntax/tree.ts";
import { type BitField, isScalar, sizeOf } from "../types/types.ts";
import { type Anchor, isFixed, staticValue } from "./evaluate.ts";

export interface Image {
  /** Up to the last unit that is not zero. */
  readonly contents: Units;
  /** The pointers that the linker must fill in, by offset. */
  readonly references: ReadonlyMap<number, { readonly anchor: Anchor; readonly addend: number }>;
  /** How far the initialiser reaches, which a flexible array member takes beyond the object's type. */
  readonly extent: number;
}

/** Gives the first expression that is not constant, if there is one. */
export function imageOf(unit: Environment, parts: readonly InitialPart[]): Image | Expression {
  const { layout } = unit.target;
  const extent = parts.reduce((end, part) => Math.max(end, unitsOf(part, layout).to), 0);
  if (extent > limits.initialisedUnits) unit.report.abandon("the initialiser is too large", parts[0].value.position);
  const writer = new Writer(unit, layout.unitBits > 8 ? new Uint16Array(extent) : new Uint8Array(extent));
  const obstacle = writer.writeAll(parts, 0);
  if (obstacle) return obstacle;
  const length = writer.contents.findLastIndex((each) => each !== 0) + 1;
  return { contents: writer.contents.slice(0, length), references: writer.references, extent };
}

export function imageOfString(unit: Environment, literal: StringLiteral): Image {
  return imageOf(unit, [{ offset: 0, type: literal.type, bits: null, value: literal }]) as Image;
}

/** The units that hold any of the part. */
export function unitsOf(
  { offset, type, bits }: Omit<InitialPart, "value">,
  { unitBits }: DataLayout,
): { from: number; to: number } {
  if (!bits) return { from: offset, to: offset + sizeOf(type) };
  return {
    from: offset + Math.floor(bits.start / unitBits),
    to: offset + Math.ceil((bits.start + bits.width) / unitBits),
  };
}

class Writer {
  readonly references = new Map<number, { anchor: Anchor; addend: number }>();
  private readonly layout: DataLayout;

  constructor(
    private readonly unit: Environment,
    readonly contents: Units,
  ) {
    this.layout = unit.target.layout;
  }

  writeAll(parts: readonly InitialPart[], base: number): Expression | null {
    for (const part of parts) if (!this.write(part, base + part.offset)) return part.value;
    return null;
  }

  private write({ type, bits, value }: InitialPart, offset: number): boolean {
    if (!isScalar(type)) return this.writeAggregate(withoutCasts(value), offset, sizeOf(type));
    const result = staticValue(this.unit, value);
    if (!result || (result.anchor && bits)) return false;
    if (bits) this.writeBits(offset, bits, BigInt(result.value));
    else this.writeInteger(offset, type.size, result.anchor ? 0 : unsigned(type.ir, result.value));
    if (result.anchor) this.references.set(offset, { anchor: result.anchor, addend: Number(result.value) });
    else if (!bits) this.references.delete(offset);
    return true;
  }

  private writeAggregate(value: Expression, offset: number, size: number): boolean {
    if (value.kind === "string") {
      const step = sizeOf(value.type.element);
      const count = Math.min(value.units.length, size / step);
      for (let index = 0; index < count; index++) this.writeInteger(offset + index * step, step, value.units[index]);
      return true;
    }
    const isKnown =
      value.kind === "compound-literal" || (value.kind === "name" && (!value.entity.name || isFixed(value.entity)));
    return isKnown && this.writeAll(value.entity.initialiser ?? [], offset) === null;
  }

  private writeInteger(offset: number, size: number, value: Constant): void {
    const { unitBits, byteOrder } = this.layout;
    for (let place = 0; place < size; place++) {
      const shift = place * unitBits;
      const piece =
        typeof value === "number" ? (shift < 32 ? value >>> shift : 0) : Number((value >> BigInt(shift)) & 0xffffn);
      this.contents[offset + (byteOrder === "big" ? size - 1 - place : place)] = piece;
    }
  }

  private writeBits(offset: number, { start, width }: BitField, value: bigint): void {
    const { unitBits, byteOrder } = this.layout;
    for (let bit = 0; bit < width; bit++) {
      const place = start + (byteOrder === "big" ? width - 1 - bit : bit);
      const mask = 1 << (byteOrder === "big" ? unitBits - 1 - (place % unitBits) : place % unitBits);
      const index = offset + Math.floor(place / unitBits);
      this.contents[index] = (value >> BigInt(bit)) & 1n ? this.contents[index] | mask : this.contents[index] & ~mask;
    }
  }
}
