/** gcc's usual predefined macros, worked out from the target's layout. */
import { floatInfinity, floatLimits, floatNaN, printFloatLiteral } from "@passloom/ir";
import type { Environment } from "../settings/environment.ts";
import type { DataModel } from "../types/data-model.ts";
import { promotedInteger } from "../types/promotions.ts";
import type { FloatingType, IntegerType } from "../types/types.ts";

/** A macro whose value is `false` is left undefined. */
type Macros = Record<string, string | number | boolean>;

/** As a text of `#define`s. */
export function predefinedMacros(environment: Environment, assembly: boolean): string {
  const { types, target } = environment;
  const macros = {
    ...languageMacros(environment, assembly),
    ...layoutMacros(types),
    ...integerMacros(types),
    ...floatMacros(types),
    ...target.macros,
  };
  const defined = Object.entries(macros).filter(([, value]) => value !== false);
  return defined.map(([name, value]) => `#define ${name} ${value === true ? 1 : value}\n`).join("");
}

function languageMacros({ dialect }: Environment, assembly: boolean): Macros {
  return {
    __passloom__: true,
    __VERSION__: '"4.2.1 Compatible Passloom"',
    __GNUC__: 4,
    __GNUC_MINOR__: 2,
    __GNUC_PATCHLEVEL__: 1,
    __GNUC_GNU_INLINE__: dialect.gnuInline,
    __GNUC_STDC_INLINE__: !dialect.gnuInline,
    __ASSEMBLER__: assembly,
    __STDC__: true,
    __STDC_VERSION__: dialect.version > 0 && !assembly && `${dialect.version}L`,
    __STDC_HOSTED__: Number(dialect.hosted),
    __STDC_UTF_16__: true,
    __STDC_UTF_32__: true,
    __STDC_NO_ATOMICS__: true,
    __STDC_NO_COMPLEX__: true,
    __STRICT_ANSI__: dialect.strict,
    __USER_LABEL_PREFIX__: "",
  };
}

function layoutMacros({ layout, char, voidPointer, largestAlign }: DataModel): Macros {
  const order = layout.byteOrder === "big" ? "__ORDER_BIG_ENDIAN__" : "__ORDER_LITTLE_ENDIAN__";
  return {
    __CHAR_BIT__: layout.unitBits,
    __CHAR_UNSIGNED__: !char.signed,
    __SIZEOF_POINTER__: voidPointer.size,
    __BIGGEST_ALIGNMENT__: largestAlign,
    __ORDER_LITTLE_ENDIAN__: 1234,
    __ORDER_BIG_ENDIAN__: 4321,
    __ORDER_PDP_ENDIAN__: 3412,
    __BYTE_ORDER__: order,
    __FLOAT_WORD_ORDER__: order,
  };
}

function integerMacros(types: DataModel): Macros {
  const macros: Macros = {
    __WCHAR_MIN__: "(-__WCHAR_MAX__ - 1)",
    __WINT_MIN__: "0U",
    __SIG_ATOMIC_MIN__: "(-__SIG_ATOMIC_MAX__ - 1)",
  };
  const suffixOf = (type: IntegerType): string => {
    const { signed, rank } = promotedInteger(types, type);
    return (signed ? "" : "U") + "L".repeat(rank - types.int.rank);
  };
  const limit = (name: string, type: IntegerType): void => {
    macros[`__${name}_MAX__`] =
      `0x${((1n << BigInt(type.precision - Number(type.signed))) - 1n).toString(16)}${suffixOf(type)}`;
    if (!name.startsWith("U")) macros[`__${name}_WIDTH__`] = type.precision;
  };
  const typedef = (name: string, type: IntegerType): void => {
    macros[`__${name}_TYPE__`] = type.name;
    limit(name, type);
  };
  const bothSigns = (name: string, type: IntegerType, define = typedef): void => {
    define(name, type);
    define(`U${name}`, types.withSign(type, false));
  };
  const literal = (name: string, type: IntegerType): void => {
    macros[`__${name}_C(c)`] = suffixOf(type) ? `c ## ${suffixOf(type)}` : "c";
  };

  const signed = types.integers.filter((type) => type.signed);
  for (const [index, type] of signed.entries()) limit(["SCHAR", "SHRT", "INT", "LONG", "LONG_LONG"][index], type);
  for (const bits of [8, 16, 32, 64]) {
    const type = types.leastInteger(bits, true);
    if (type.precision < bits) continue;
    if (type.precision === bits) bothSigns(`INT${bits}`, type);
    bothSigns(`INT_LEAST${bits}`, type);
    bothSigns(`INT_FAST${bits}`, bits > 8 ? promotedInteger(types, type) : type);
    bothSigns(`INT${bits}`, type, literal);
  }
  for (const define of [typedef, literal]) bothSigns("INTMAX", signed[signed.length - 1], define);
  bothSigns("INTPTR", types.address);
  typedef("SIG_ATOMIC", types.int);
  for (const [name, type] of Object.entries({
    SIZE: types.size,
    PTRDIFF: types.difference,
    WCHAR: types.wideChar,
    WINT: types.unsigned,
  })) {
    typedef(name, type);
    macros[`__SIZEOF_${name}_T__`] = type.size;
  }
  for (const bits of [16, 32]) macros[`__CHAR${bits}_TYPE__`] = types.leastInteger(bits, false).name;
  for (const [name, { size }] of types.named) {
    if (!/char|signed|_/.test(name)) macros[`__SIZEOF_${name.toUpperCase().replace(" ", "_")}__`] = size;
  }
  return macros;
}

function floatMacros({ named }: DataModel): Macros {
  const widest = named.get("long double");
  if (widest?.kind !== "floating") return {};
  const macros: Macros = {
    __FLT_RADIX__: 2,
    __FLT_EVAL_METHOD__: 0,
    __FINITE_MATH_ONLY__: 0,
    __DECIMAL_DIG__: "__LDBL_DECIMAL_DIG__",
  };
  for (const [prefix, name, suffix] of [
    ["FLT", "float", "F"],
    ["DBL", "double", ""],
    ["LDBL", "long double", "L"],
  ]) {
    for (const [fact, value] of Object.entries(factsOf(named.get(name) as FloatingType, suffix)))
      macros[`__${prefix}_${fact}__`] = value;
  }
  return macros;
}

function factsOf({ format }: FloatingType, suffix: string): Macros {
  const limits = floatLimits(format);
  const literal = (bits: bigint): string => `${printFloatLiteral(format, bits)}${suffix}`;
  return {
    MANT_DIG: limits.mantissaDigits,
    DIG: limits.digits,
    DECIMAL_DIG: limits.decimalDigits,
    MIN_EXP: `(${limits.minExponent})`,
    MAX_EXP: limits.maxExponent,
    MIN_10_EXP: `(${limits.minDecimalExponent})`,
    MAX_10_EXP: limits.maxDecimalExponent,
    MAX: literal(limits.max),
    MIN: literal(limits.min),
    DENORM_MIN: literal(limits.trueMin),
    EPSILON: literal(limits.epsilon),
    HAS_DENORM: Number(limits.trueMin !== limits.min),
    HAS_INFINITY: Number(floatInfinity(format) !== null),
    HAS_QUIET_NAN: Number(floatNaN(format) !== null),
  };
}
