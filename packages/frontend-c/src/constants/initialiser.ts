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
  sizeOf,
  unqualified,
} from "../types/types.ts";
import { unitsOf } from "./image.ts";
import { type Step, survivingParts } from "./overrides.ts";

export interface Subobject {
  readonly type: CType;
  readonly offset: number;
  readonly bits: BitField | null;
}

/** The parts of one whole initialiser. */
export class Initialiser {
  /** For an array of unknown length, how many elements it has got. */
  length = 0;
  private readonly steps: Step[] = [];
  private end = 0;
  private repeated = 0;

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
    if (offset < this.end && isAggregate(type))
      this.steps.push({ offset, type, bits: null, value: null, member: null });
  }

  /** Notes which member of a union is being initialised. Another member's values no longer count. */
  choose({ type, offset }: Subobject, member: number): void {
    this.steps.push({ offset, type, bits: null, value: null, member });
  }

  /** Marks this point, for `repeat`. */
  get progress(): number {
    return this.steps.length;
  }

  /** Does for each further element of a range what has been done for its first since `mark`. */
  repeat(mark: number, times: number, stride: number, position: Position): void {
    const steps = this.steps.slice(mark);
    this.repeated += times * steps.length;
    if (this.repeated > limits.rangeElements) this.unit.report.fatal("the range of elements is too large", position);
    for (let index = 1; index <= times && steps.length > 0; index++) {
      for (const step of steps) this.add({ ...step, offset: step.offset + index * stride });
    }
  }

  finish(): InitialPart[] {
    return survivingParts(this.steps, this.unit.target.layout);
  }

  private add(step: Step): void {
    this.steps.push(step);
    if (step.value) this.end = Math.max(this.end, unitsOf(step, this.unit.target.layout).to);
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
