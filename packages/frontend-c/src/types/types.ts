/** C's types. They are plain values: a qualified type is a copy with other qualifiers. */
import type { FloatFormat, Position, Type } from "@passloom/ir";
import type { Entity } from "../semantics/entity.ts";

/** `mayAlias` is gcc's attribute, which travels with a type as a qualifier does. */
export const qualifier = { const: 1, volatile: 2, restrict: 4, mayAlias: 8 } as const;

interface Common {
  readonly qualifiers: number;
  /** The alignment that an attribute has given a typedef, or 0. */
  readonly alignAs: number;
}

interface Scalar extends Common {
  readonly ir: Type;
  readonly size: number;
  readonly align: number;
}

export interface VoidType extends Common {
  readonly kind: "void";
}

export interface IntegerType extends Scalar {
  readonly kind: "integer";
  readonly name: string;
  readonly rank: number;
  readonly signed: boolean;
  /** Fewer than the bits of `ir` for `_Bool` and for the value of a bit-field. */
  readonly precision: number;
  readonly enumeration: Enumeration | null;
}

export interface FloatingType extends Scalar {
  readonly kind: "floating";
  readonly name: string;
  readonly rank: number;
  readonly format: FloatFormat;
}

export interface PointerType extends Scalar {
  readonly kind: "pointer";
  readonly target: CType;
}

/** An array has no qualifiers: its elements have them. */
export interface ArrayType extends Common {
  readonly kind: "array";
  readonly element: CType;
  readonly length: number | null;
  /** The hidden variable that holds the size of a variable-length array. */
  readonly variableSize: Entity | null;
}

export interface FunctionType extends Common {
  readonly kind: "function";
  readonly result: CType;
  /** Null without a prototype. */
  readonly parameters: readonly CType[] | null;
  readonly variadic: boolean;
  readonly convention: string | null;
  /** By parameter, where any of them names its register. */
  readonly registers?: readonly (string | null)[];
}

export interface RecordType extends Common {
  readonly kind: "record";
  readonly record: RecordDefinition;
}

export type ArithmeticType = IntegerType | FloatingType;
export type ScalarType = ArithmeticType | PointerType;
export type CType = VoidType | ScalarType | ArrayType | FunctionType | RecordType;

export interface Enumeration {
  readonly tag: string;
  /** Null until the closing brace. */
  members: ReadonlyMap<string, bigint> | null;
}

/** A struct or union, shared by all the types that name it. */
export interface RecordDefinition {
  readonly keyword: "struct" | "union";
  readonly tag: string;
  state: "declared" | "open" | "complete";
  /** Without the unnamed bit-fields. An anonymous struct or union has the empty name. */
  fields: readonly Field[];
  /** For each member's name, the field that is it or that contains it. */
  members: ReadonlyMap<string, Field>;
  size: number;
  align: number;
  mayAlias: boolean;
}

export interface Field {
  readonly name: string;
  readonly type: CType;
  readonly position: Position;
  /** 0 for a bit-field, which is reached from the start of its record. */
  readonly offset: number;
  readonly align: number;
  readonly bits: BitField | null;
}

export interface BitField {
  /** From the start of the record, counting from each unit's high bit on a big-endian machine. */
  readonly start: number;
  readonly width: number;
  /** The units that an access may touch, because no ordinary member lies in them. */
  readonly region: { readonly from: number; to: number };
}

export const plain: Common = { qualifiers: 0, alignAs: 0 };
export const cVoid: VoidType = { kind: "void", ...plain };

export function arrayOf(element: CType, length: number | null, variableSize: Entity | null = null): ArrayType {
  return { kind: "array", qualifiers: 0, alignAs: 0, element, length, variableSize };
}

export function functionReturning(result: CType, parameters: readonly CType[] | null, variadic = false): FunctionType {
  return { kind: "function", qualifiers: 0, alignAs: 0, result, parameters, variadic, convention: null };
}

export function qualified(type: CType, qualifiers: number): CType {
  if ((type.qualifiers | qualifiers) === type.qualifiers || type.kind === "function") return type;
  if (type.kind === "array") return { ...type, element: qualified(type.element, qualifiers) };
  return { ...type, qualifiers: type.qualifiers | qualifiers };
}

export function unqualified<Kind extends CType>(type: Kind): Kind {
  return type.qualifiers === 0 ? type : { ...type, qualifiers: 0 };
}

export function innermostElement(type: CType): CType {
  return type.kind === "array" ? innermostElement(type.element) : type;
}

export function hasQualifier(type: CType, name: keyof typeof qualifier): boolean {
  return (innermostElement(type).qualifiers & qualifier[name]) !== 0;
}

export function isArithmetic(type: CType): type is ArithmeticType {
  return type.kind === "integer" || type.kind === "floating";
}

export function isScalar(type: CType): type is ScalarType {
  return type.kind === "integer" || type.kind === "pointer" || type.kind === "floating";
}

export function isAggregate(type: CType): type is ArrayType | RecordType {
  return type.kind === "array" || type.kind === "record";
}

export function isBool(type: CType): boolean {
  return type.kind === "integer" && type.name === "_Bool";
}

export function isSigned(type: CType): boolean {
  return type.kind === "integer" && type.signed;
}

export function isComplete(type: CType): boolean {
  if (type.kind === "array") return type.length !== null || type.variableSize !== null;
  if (type.kind === "record") return type.record.state === "complete";
  if (type.kind === "integer") return type.enumeration?.members !== null;
  return type.kind !== "void" && type.kind !== "function";
}

export function variableSizeOf(type: CType): Entity | null {
  return type.kind === "array" ? type.variableSize : null;
}

/** Whether a variable-length array is any part of the type. */
export function isVariablyModified(type: CType): boolean {
  if (type.kind === "pointer") return isVariablyModified(type.target);
  return type.kind === "array" && (type.variableSize !== null || isVariablyModified(type.element));
}

/** As in gcc, `void` and functions count as one unit. */
export function sizeOf(type: CType): number {
  if (type.kind === "array") return (type.length ?? 0) * sizeOf(type.element);
  return type.kind === "record" ? type.record.size : isScalar(type) ? type.size : 1;
}

export function alignOf(type: CType): number {
  return type.alignAs || naturalAlign(type);
}

/** Whatever a typedef has asked for. Arguments, results and temporaries have this alignment. */
export function naturalAlign(type: CType): number {
  if (type.kind === "array") return alignOf(type.element);
  return type.kind === "record" ? type.record.align : isScalar(type) ? type.align : 1;
}

/** The alignment of what lies `offset` units past an address that has `align`. */
export function alignAt(align: number, offset: number): number {
  return offset % align === 0 ? align : (offset % align) & -(offset % align);
}
