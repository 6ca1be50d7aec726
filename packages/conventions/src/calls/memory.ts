import { type Builder, type DataLayout, intType, plainAccess, type Type, type Value } from "@passloom/ir";

/** Some units of an aggregate. Calls are lowered after `expand`, so their accesses must be fit for the machine. */
export interface Span {
  readonly address: Value;
  readonly offset: number;
  readonly size: number;
  /** Of `address`. */
  readonly align: number;
}

/** The aligned accesses, none wider than a word, that cover a span. */
export function accessesIn(layout: DataLayout, span: Span): { offset: number; type: Type; align: number }[] {
  const accesses = [];
  for (let offset = span.offset; offset < span.offset + span.size; ) {
    const align = offset === 0 ? span.align : Math.min(span.align, offset & -offset);
    let size = layout.wordBits / layout.unitBits;
    while (size > span.offset + span.size - offset || Math.min(size, layout.strictAlign) > align) size /= 2;
    accesses.push({ offset, type: intType(size * layout.unitBits), align });
    offset += size;
  }
  return accesses;
}

/** Where an access's bits lie in the integer that the whole span would load as. */
function shiftOf({ byteOrder, unitBits }: DataLayout, span: Span, offset: number, type: Type): number {
  const before = (offset - span.offset) * unitBits;
  return byteOrder === "little" ? before : span.size * unitBits - before - type.bits;
}

/** Reads a span as an unsigned integer of `type`. */
export function loadSpan(builder: Builder, layout: DataLayout, span: Span, type: Type): Value {
  const parts = accessesIn(layout, span).map((access) => {
    const loaded = builder.load(access.type, builder.offset(span.address, access.offset), plainAccess(access.align));
    return shifted(
      builder,
      "shl",
      builder.resize(loaded, type, "zext"),
      shiftOf(layout, span, access.offset, access.type),
    );
  });
  return parts.reduce((whole, part) => builder.binary("or", whole, part));
}

export function storeSpan(builder: Builder, layout: DataLayout, span: Span, value: Value): void {
  for (const { offset, type, align } of accessesIn(layout, span)) {
    const part = builder.resize(shifted(builder, "shru", value, shiftOf(layout, span, offset, type)), type, "zext");
    builder.store(builder.offset(span.address, offset), part, plainAccess(align));
  }
}

export function shifted(builder: Builder, op: "shl" | "shru", value: Value, bits: number): Value {
  return bits === 0 ? value : builder.binary(op, value, bits);
}
