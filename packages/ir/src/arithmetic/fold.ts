/** What each pure operation computes: the one definition, for the front end, the optimiser and the interpreter. */
import { type Opcode, operations } from "../core/operations.ts";
import type { DataLayout } from "../core/target.ts";
import { type Constant, type Type, unsigned, wrap } from "../core/types.ts";
import {
  compareFloats,
  convertFloat,
  floatArithmetic,
  floatFromInteger,
  floatToInteger,
  floatToNumber,
  negateFloat,
} from "./float.ts";
import { type FloatFormat, floatFormatOf } from "./float-format.ts";
import { narrowRules, wideRules } from "./integer.ts";

/** An operation at fixed types. One with a single argument ignores `b`. Null is a trap. */
export type Evaluator = (a: Constant, b: Constant) => Constant | null;

/**
 * The result of `op` on constants of `argumentType`, or null where it traps or is not arithmetic.
 * Where the IR allows any result, this gives one of them.
 */
export function fold(
  op: Opcode,
  type: Type,
  argumentType: Type,
  a: Constant,
  b: Constant,
  layout: DataLayout,
): Constant | null {
  return evaluatorOf(op, type, argumentType, layout)?.(a, b) ?? null;
}

/** {@link fold} with the dispatch done once, for callers that repeat an operation. */
export function evaluatorOf(op: Opcode, type: Type, from: Type, layout: DataLayout): Evaluator | null {
  if (operations[op].shape === "convert") return conversion(op, type, from, layout);
  return from.kind === "float"
    ? floatOperation(op, type, floatFormatOf(layout, from))
    : integerOperation(op, type, from);
}

function integerOperation(op: Opcode, type: Type, { bits }: Type): Evaluator | null {
  const narrow = narrowRules[op];
  const wide = wideRules[op];
  if (!narrow || !wide) return null;
  if (bits <= 32 && type.bits <= 32) {
    const spare = 32 - type.bits;
    return (a, b) => {
      const result = narrow(a as number, b as number, bits);
      return result === null ? null : (+result << spare) >> spare;
    };
  }
  return (a, b) => {
    const result = bits <= 32 ? narrow(a as number, b as number, bits) : wide(a as bigint, b as bigint, bits);
    return result === null ? null : wrap(type, typeof result === "boolean" ? +result : result);
  };
}

function floatOperation(op: Opcode, type: Type, format: FloatFormat): Evaluator | null {
  const comparison =
    (holds: (order: number) => boolean): Evaluator =>
    (a, b) =>
      wrap(type, +holds(compareFloats(format, a as bigint, b as bigint)));
  switch (op) {
    case "fadd":
    case "fsub":
    case "fmul":
    case "fdiv":
      return (a, b) => floatArithmetic(format, op, a as bigint, b as bigint);
    case "fneg":
      return (a) => negateFloat(format, a as bigint);
    case "feq":
      return comparison((order) => order === 0);
    case "fne":
      return comparison((order) => order !== 0);
    case "flt":
      return comparison((order) => order < 0);
    case "fle":
      return comparison((order) => order <= 0);
    default:
      return null;
  }
}

function conversion(op: Opcode, type: Type, from: Type, layout: DataLayout): Evaluator {
  switch (op) {
    case "zext":
      return (a) => wrap(type, unsigned(from, a));
    case "itof":
      return (a) => floatFromInteger(floatFormatOf(layout, type), BigInt(a));
    case "utof":
      return (a) => floatFromInteger(floatFormatOf(layout, type), BigInt(unsigned(from, a)));
    case "ftoi":
    case "ftou":
      return (a) => wrap(type, saturate(floatFormatOf(layout, from), a as bigint, type.bits, op === "ftoi"));
    case "ftof":
      return (a) => convertFloat(floatFormatOf(layout, from), floatFormatOf(layout, type), a as bigint);
    default:
      return (a) => wrap(type, a);
  }
}

/** C leaves a float out of the integer's range undefined; gcc folds it to the nearer end, and a NaN to zero. */
function saturate(format: FloatFormat, a: bigint, bits: number, signed: boolean): bigint {
  const highest = (1n << BigInt(signed ? bits - 1 : bits)) - 1n;
  const lowest = signed ? ~highest : 0n;
  const value = floatToInteger(format, a) ?? floatToNumber(format, a);
  if (value > highest) return highest;
  if (value < lowest) return lowest;
  return typeof value === "bigint" ? value : 0n;
}
