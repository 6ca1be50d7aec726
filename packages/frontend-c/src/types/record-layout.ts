/** Places the members of a struct or union where gcc does. */
import type { DataLayout, Position } from "@passloom/ir";
import { alignOf, type BitField, type CType, type Field, sizeOf } from "./types.ts";

export interface Member {
  readonly name: string;
  readonly type: CType;
  readonly position: Position;
  /** Null unless it is a bit-field. */
  readonly width: number | null;
  readonly isPacked: boolean;
  /** From `_Alignas` or the attribute `aligned`, or 0. */
  readonly requestedAlign: number;
}

export interface RecordOptions {
  readonly isUnion: boolean;
  /** What `#pragma pack` allows. */
  readonly largestAlign: number;
  readonly requestedAlign: number;
}

interface Placement {
  /** In bits. */
  readonly start: number;
  /** What the member asks of the record. */
  readonly align: number;
}

export function layOutRecord(
  members: readonly Member[],
  options: RecordOptions,
  layout: DataLayout,
): { fields: Field[]; size: number; align: number } {
  const { unitBits } = layout;
  const fields: Field[] = [];
  let align = Math.max(options.requestedAlign, 1);
  let end = 0;
  let region: BitField["region"] | null = null;
  for (const member of members) {
    const { name, type, position, width } = member;
    const next = options.isUnion ? 0 : end;
    const placement = (width === null ? placeOrdinary : placeBitField)(member, next, options, layout);
    const { start } = placement;
    if (width) {
      region ??= { from: Math.floor(start / unitBits), to: 0 };
      const bits = { start, width, region };
      if (name) fields.push({ name, type, position, offset: 0, align: placement.align, bits });
    } else if (region && !options.isUnion) {
      region.to = start / unitBits;
      region = null;
    }
    if (width === null)
      fields.push({ name, type, position, offset: start / unitBits, align: placement.align, bits: null });
    end = Math.max(end, start + (width ?? sizeOf(type) * unitBits));
    align = Math.max(align, placement.align);
  }
  const size = roundUp(end, align * unitBits) / unitBits;
  if (region) region.to = size;
  return { fields, size, align };
}

function placeOrdinary(member: Member, next: number, options: RecordOptions, { unitBits }: DataLayout): Placement {
  const natural = member.isPacked ? 1 : alignOf(member.type);
  const align = Math.min(Math.max(natural, member.requestedAlign), options.largestAlign);
  return { start: roundUp(next, align * unitBits), align };
}

function placeBitField(member: Member, next: number, { largestAlign }: RecordOptions, layout: DataLayout): Placement {
  const { unitBits, bitFieldTypeAligns, integers } = layout;
  const { type, width, isPacked } = member;
  if (!width) {
    const boundary = bitFieldTypeAligns ? alignOf(type) : (integers.int?.align ?? 1);
    return { start: roundUp(next, boundary * unitBits), align: bitFieldTypeAligns ? 1 : boundary };
  }
  const requested = Math.min(member.requestedAlign, largestAlign);
  const start = requested ? roundUp(next, requested * unitBits) : next;
  if (!bitFieldTypeAligns) {
    // A field that is as wide as an integer type, and happens to lie where one could, is aligned as one.
    const whole = Object.values(integers).find(({ bits, align }) => bits === width && next % (align * unitBits) === 0);
    return { start, align: Math.max(requested, Math.min(whole && !isPacked ? whole.align : 1, largestAlign)) };
  }
  const isLimited = Number.isFinite(largestAlign);
  const boundary = alignOf(type) * unitBits;
  const straddles = !isPacked && !isLimited && (start % boundary) + width > sizeOf(type) * unitBits;
  const natural = isPacked && !isLimited ? 1 : Math.min(alignOf(type), largestAlign);
  return { start: straddles ? roundUp(start, boundary) : start, align: member.name ? Math.max(requested, natural) : 1 };
}

function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}
