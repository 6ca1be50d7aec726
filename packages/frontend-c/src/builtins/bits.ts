/** Bit counts and byte swaps. They fold on constants, and otherwise call the routines that libgcc has for them. */
import { assignable, convert } from "../semantics/conversions.ts";
import { binary, choice, constant, integerValue, once } from "../semantics/nodes.ts";
import type { Translation } from "../semantics/translation.ts";
import type { Expression } from "../syntax/tree.ts";
import { functionReturning, type IntegerType } from "../types/types.ts";
import { type Builtin, type Builtins, integerSuffixes, taking } from "./builtin.ts";
import { callNamed } from "./library-calls.ts";

/** `value` has the unsigned `type`. */
type BitFunction = (unit: Translation, value: Expression, type: IntegerType) => Expression;

/** What each routine computes, from the operand's binary digits. */
const routines = {
  clz: (digits: string) => digits.length - digits.replace(/^0+/, "").length,
  ctz: (digits: string) => digits.length - digits.replace(/0+$/, "").length,
  popcount: (digits: string) => digits.replaceAll("0", "").length,
  bswap: (digits: string) => BigInt(`0b${digits.match(/.{8}/g)?.reverse().join("")}`),
};

function routine(name: keyof typeof routines): BitFunction {
  return (unit, value, type) => {
    const { int } = unit.types;
    const { position } = value;
    const result = name === "bswap" ? type : int;
    if (value.kind === "constant") {
      return constant(result, routines[name](integerValue(value).toString(2).padStart(type.precision, "0")), position);
    }
    const wide = type.precision < 32 ? unit.types.leastInteger(32, false) : type;
    const symbol = `__${name}${wide.precision > 32 ? "di" : "si"}2`;
    const call = callNamed(unit, symbol, functionReturning(result, [wide]), [value], position);
    return name === "clz" && wide !== type ? binary(unit, "sub", int, call, wide.precision - type.precision) : call;
  };
}

const [clz, ctz, popcount, bswap] = (["clz", "ctz", "popcount", "bswap"] as const).map(routine);

const counts: Readonly<Record<string, BitFunction>> = {
  clz,
  ctz,
  popcount,
  parity: (unit, value, type) => binary(unit, "and", unit.types.int, popcount(unit, value, type), 1),
  ffs: (unit, operand, type) => {
    const { int } = unit.types;
    return once(operand, (value) =>
      choice(value, binary(unit, "add", int, ctz(unit, value, type), 1), constant(int, 0, value.position)),
    );
  },
  /** Turns the copies of the sign into zeros, and counts them above a one that stands in for the sign itself. */
  clrsb: (unit, operand, type) =>
    once(operand, (value) => {
      const magnitude = binary(unit, "xor", type, value, binary(unit, "shr", type, value, type.precision - 1));
      return clz(unit, binary(unit, "or", type, binary(unit, "shl", type, magnitude, 1), 1), type);
    }),
};

const swapHalves: BitFunction = (unit, operand, type) =>
  once(operand, (value) =>
    binary(unit, "or", type, binary(unit, "shl", type, value, 8), binary(unit, "shru", type, value, 8)),
  );

/** `width` is the name of the operand's type, or its bits. */
function on(width: string | number, compute: BitFunction): Builtin {
  return taking(1, (unit, [operand], position) => {
    const type = typeof width === "string" ? unit.types.named.get(width) : unit.types.leastInteger(width, false);
    if (type?.kind !== "integer" || (typeof width === "number" && type.precision !== width)) {
      return unit.report.abandon("this target has no integer of that width", position);
    }
    return compute(unit, convert(unit, assignable(unit, operand, type, "the argument"), type), type);
  });
}

export const bitBuiltins: Builtins = {
  ...Object.fromEntries(
    Object.entries(counts).flatMap(([name, compute]) =>
      Object.entries(integerSuffixes).map(([suffix, type]) => [name + suffix, on(`unsigned ${type}`, compute)]),
    ),
  ),
  bswap16: on(16, swapHalves),
  bswap32: on(32, bswap),
  bswap64: on(64, bswap),
};
