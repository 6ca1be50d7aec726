/** Takes apart the spelling of numbers, for `#if` and for the parser. */

export interface IntegerSpelling {
  readonly value: bigint;
  readonly isDecimal: boolean;
  readonly isUnsigned: boolean;
  /** How many `l`s the suffix has. */
  readonly longs: number;
}

export interface FloatSpelling {
  /** Without the suffix. */
  readonly digits: string;
  readonly type: "float" | "double" | "long double";
}

const integer = /^(0[xX][\da-fA-F]+|0[bB][01]+|0[0-7]*|[1-9]\d*)([uU]?(?:ll|LL|[lL])?|(?:ll|LL|[lL])[uU])$/;
const decimalFloat = /^((?:\d+\.\d*|\.\d+)(?:e[+-]?\d+)?|\d+e[+-]?\d+)([fl]?)$/i;
const hexadecimalFloat = /^(0x(?:[\da-f]+(?:\.[\da-f]*)?|\.[\da-f]+)p[+-]?\d+)([fl]?)$/i;

export function readInteger(text: string): IntegerSpelling | null {
  const match = integer.exec(text);
  if (!match) return null;
  const [, digits, suffix] = match;
  const isUnsigned = /u/i.test(suffix);
  const value = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  return { value, isDecimal: digits[0] !== "0", isUnsigned, longs: suffix.length - Number(isUnsigned) };
}

export function readFloat(text: string): FloatSpelling | null {
  const match = decimalFloat.exec(text) ?? hexadecimalFloat.exec(text);
  if (!match) return null;
  const suffix = match[2].toLowerCase();
  return { digits: match[1], type: suffix === "f" ? "float" : suffix === "l" ? "long double" : "double" };
}
