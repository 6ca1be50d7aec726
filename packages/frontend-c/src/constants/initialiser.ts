import type { Position } from "@passloom/ir";
import { assignable } from "../semantics/conversions.ts";
import type { Translation } from "../semantics/translation.ts";
import { limits } from "../settings/limits.ts";
import type { Expression, InitialPart } from "../syntax/tree.ts";
import { agreeUnqualified } from "../types/compatibility.ts";
import { describe } from "../types/describe.ts";
import {
  type ArrayType,
  arrayOf,
  type BitField,
  type CType,
  isAggregate,
  isScalar,
  type RecordDefinition,
  sizeOf,
  unqualified,
} from "../types/types.ts";
import { unitsOf } from "./image.ts";

export interface Subobject {
  readonly type: CType;
  readonly offset: number;
  readonly bits: BitField | null;
}

/** The parts of one whole initialiser. */
export class Initialiser {
  parts: InitialPart[] = [];
  /** For an array of unknown length, how many elements it has got. */
  length = 0;
  private end = 0;
  private repeated = 0;
  /** For each type of union, the member that is held at each offset. */
  private readonly choices = new Map<RecordDefinition, Map<number, number>>();

  constructor(
    readonly unit: Translation,
    readonly type: CType,
  ) {}

  /** Whether the value is for all of an aggregate, and not just for its first scalar. */
  fills({ type }: Subobject, value: Expression): boolean {
    if (type.kind === "record") return agreeUnqualified(this.unit.types, type, value.type);
    if (type.kind !== "array") return true;
    return value.kind === "string"
      ? type.element.kind === "integer"
      : value.type.kind === "array" && isLiteralFor(this, type, value);
  }

  set(object: Subobject, given: Expression): void {
    const { offset, bits } = object;
    const type = object.type.kind === "array" ? this.arrayFor(object.type, given) : unqualified(object.type);
    const value = type.kind === "array" ? given : assignable(this.unit, given, type, "initialisation");
    if (!isScalar(type)) this.forget({ type, offset, bits });
    this.add({ offset, type, bits, value });
  }

  /** Drops what earlier values put in an aggregate that is being initialised afresh. */
  forget({ type, offset }: Subobject): void {
    if (offset >= this.end || !isAggregate(type)) return;
    const end = offset + sizeOf(type);
    this.parts = this.parts.filter((part) => {
      const { from, to } = unitsOf(part, this.unit.target.layout);
      return from < offset || to > end;
    });
  }

  /** Notes which member of a union is being initialised. Another member's values no longer count. */
  choose(union: Subobject, record: RecordDefinition, member: number): void {
    const held = this.choices.get(record) ?? new Map<number, number>();
    if ((held.get(union.offset) ?? member) !== member) this.forget(union);
    this.choices.set(record, held.set(union.offset, member));
  }

  /** Repeats the parts of one element for the rest of a range. Returns the parts of the whole range. */
  repeat(parts: readonly InitialPart[], times: number, step: number, position: Position): InitialPart[] {
    this.repeated += times * parts.length;
    if (this.repeated > limits.rangeElements) this.unit.report.fatal("the range of elements is too large", position);
    const all = [...parts];
    for (let index = 1; index <= times && parts.length > 0; index++) {
      for (const part of parts) all.push(this.add({ ...part, offset: part.offset + index * step }));
    }
    return all;
  }

  private add(part: InitialPart): InitialPart {
    this.parts.push(part);
    this.end = Math.max(this.end, unitsOf(part, this.unit.target.layout).to);
    return part;
  }

  private arrayFor(array: ArrayType, value: Expression): CType {
    const { report } = this.unit;
    const { element, length } = value.type as ArrayType;
    if (sizeOf(element) !== sizeOf(array.element)) {
      report.abandon(`${describe(array)} cannot be initialised from ${describe(value.type)}`, value.position);
    }
    if (array === this.type) this.length = length ?? 0;
    if (array.length !== null && (length ?? 0) - 1 > array.length) {
      report.warn("nonstandard", `the string is too long for ${describe(array)}`, value.position);
    }
    return arrayOf(element, array.length ?? length);
  }
}

/** gcc lets an array be initialised from a compound literal. */
function isLiteralFor({ unit }: Initialiser, type: CType, value: Expression): boolean {
  const isLiteral = value.kind === "compound-literal" || (value.kind === "name" && !value.entity.name);
  return isLiteral && agreeUnqualified(unit.types, type, value.type);
}
