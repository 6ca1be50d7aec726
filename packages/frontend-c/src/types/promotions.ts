import type { DataModel } from "./data-model.ts";
import { type ArithmeticType, type CType, type IntegerType, unqualified } from "./types.ts";

/** The integer promotions. As in gcc, a bit-field that is wider than `int` keeps its width. */
export function promotedInteger(types: DataModel, type: IntegerType): IntegerType {
  const { int } = types;
  const isBitField = type.precision < type.ir.bits;
  if (type.precision > int.precision && isBitField) return unqualified(type);
  if (type.rank >= int.rank && !isBitField) return types.withSign(type, type.signed);
  return type.signed || type.precision < int.precision ? int : types.unsigned;
}

/** The type that an argument takes when no prototype describes it. */
export function promotedArgument(types: DataModel, type: CType): CType {
  if (type.kind === "integer") return promotedInteger(types, type);
  return (type.kind === "floating" && type.name === "float" && types.named.get("double")) || type;
}

/** The usual arithmetic conversions. */
export function commonType(types: DataModel, left: ArithmeticType, right: ArithmeticType): ArithmeticType {
  if (left.kind === "floating") return unqualified(right.kind === "floating" && right.rank > left.rank ? right : left);
  if (right.kind === "floating") return unqualified(right);
  const a = promotedInteger(types, left);
  const b = promotedInteger(types, right);
  const wider = (a.precision - b.precision || a.rank - b.rank || Number(b.signed)) > 0 ? a : b;
  const losesSign = wider.signed && a.precision === b.precision && a.signed !== b.signed;
  return losesSign ? types.withSign(wider, false) : wider;
}

/** The type in which a bit-field's value is held. */
export function fullWidth(type: IntegerType): IntegerType {
  return type.precision === type.ir.bits || type.name === "_Bool" ? type : { ...type, precision: type.ir.bits };
}

export function holdsValue({ signed, precision }: IntegerType, value: bigint): boolean {
  return (signed ? BigInt.asIntN(precision, value) : BigInt.asUintN(precision, value)) === value;
}
