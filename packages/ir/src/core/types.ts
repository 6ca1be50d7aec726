/**
 * The type of a value. Integers carry no sign, and addresses are integers of the layout's pointer width.
 * Types are interned, so `===` compares them.
 */
export interface Type {
  readonly name: string;
  readonly kind: "void" | "int" | "float";
  readonly bits: number;
}

const integers: Type[] = [];
const floats: Type[] = [];

export const voidType: Type = { name: "void", kind: "void", bits: 0 };

export function intType(bits: number): Type {
  integers[bits] ??= { name: `i${bits}`, kind: "int", bits };
  return integers[bits];
}

export function floatType(bits: number): Type {
  floats[bits] ??= { name: `f${bits}`, kind: "float", bits };
  return floats[bits];
}

/**
 * An integer of up to 32 bits is a `number`, and a wider one a `bigint`; both are kept sign-extended.
 * A float is its unsigned bit pattern in the target's format, as a `bigint`.
 */
export type Constant = number | bigint;

/** Wraps `value` to `type`, in the one representation that {@link Constant} allows. */
export function wrap(type: Type, value: Constant): Constant {
  if (type.kind === "float") return BigInt.asUintN(type.bits, BigInt(value));
  if (type.bits > 32) return BigInt.asIntN(type.bits, BigInt(value));
  const spare = 32 - type.bits;
  return ((typeof value === "number" ? value : Number(BigInt.asIntN(32, value))) << spare) >> spare;
}

/** Reads an integer constant of `type` as unsigned. */
export function unsigned(type: Type, value: Constant): Constant {
  const spare = 32 - type.bits;
  return typeof value === "bigint" ? BigInt.asUintN(type.bits, value) : (value << spare) >>> spare;
}
