import type { Token } from "../preprocess/token.ts";
import type { Reporter } from "../settings/reporter.ts";
import type { DataModel } from "../types/data-model.ts";
import type { IntegerType } from "../types/types.ts";
import { decodeLiteral, prefixOf } from "./characters.ts";

/** The type of one element of a literal with this prefix. */
export function elementTypeFor(prefix: string, types: DataModel): IntegerType {
  if (prefix === "L") return types.wideChar;
  return prefix === "u" ? types.leastInteger(16, false) : prefix === "U" ? types.leastInteger(32, false) : types.char;
}

/** The value and type of `'a'`, `L'a'` or `'RIFF'`. */
export function readCharacter(token: Token, types: DataModel, report: Reporter): { value: bigint; type: IntegerType } {
  const element = elementTypeFor(prefixOf(token), types);
  const isWide = element !== types.char;
  const units = decodeLiteral(token, { bits: element.precision, isWide }, report);
  if (units.length === 0) report.error("empty character constant", token);
  if (units.length > 1) report.warn("multichar", "character constant has more than one character", token);
  const packed = units.slice(-8).reduce((value, unit) => (value << BigInt(element.precision)) | BigInt(unit), 0n);
  const { signed, precision } = isWide || units.length === 1 ? element : types.int;
  const value = signed ? BigInt.asIntN(precision, packed) : BigInt.asUintN(precision, packed);
  return { value, type: isWide ? element : types.int };
}
