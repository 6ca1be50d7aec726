/** What instruction selection can take. Legalisation aims at this, and later passes must stay within it. */
import { sizeOfType } from "../core/layout.ts";
import { operations } from "../core/operations.ts";
import type { Target } from "../core/target.ts";
import { type Constant, intType, type Type, unsigned, wrap } from "../core/types.ts";
import type { Value } from "../core/value.ts";

/** Whether the machine computes in this type. */
export function isNativeType(type: Type, target: Target): boolean {
  if (type.kind === "float") return target.cost("fadd", type) < Infinity;
  return type.bits <= target.layout.wordBits && target.cost("add", type) < Infinity;
}

export function isLegal(instruction: Value, target: Target): boolean {
  const { op, type, args } = instruction;
  if (!fitsRegister(type, target) || !args.every((arg) => fitsRegister(arg.type, target))) return false;
  switch (op) {
    case "trunc":
    case "anyext":
      return true;
    case "sext":
    case "zext":
    case "neg":
    case "not":
    case "offset":
      return isNativeType(type, target);
    case "branch":
      return isNativeType(args[0].type, target);
    case "load":
    case "store": {
      const size = sizeOfType(target.layout, op === "load" ? type : args[1].type);
      return instruction.access.align >= Math.min(size, target.layout.strictAlign);
    }
    case "mul":
      return target.cost(op, type) < Infinity || isWideningMultiply(instruction, target);
    case "table":
      return target.cost(op, args[0].type) < Infinity;
    case "switch":
    case "copy":
    case "clear":
      return false;
  }
  switch (operations[op].shape) {
    case "compare":
      return isNativeType(type, target) && isNativeType(args[0].type, target);
    case "convert":
      return target.cost(op, type, args[0].type) < Infinity;
    case "special":
      return true;
    default:
      return target.cost(op, type) < Infinity;
  }
}

function fitsRegister(type: Type, target: Target): boolean {
  return type.kind === "float" ? isNativeType(type, target) : type.bits <= target.layout.wordBits;
}

/** Both factors are extended alike from half the width, or the right one is a constant that could have been. */
function isWideningMultiply({ type, args: [left, right] }: Value, target: Target): boolean {
  const half = intType(type.bits >> 1);
  const isExtended = ({ op, args }: Value): boolean => op === left.op && args[0].type === half;
  const extend = (narrow: Constant): Constant => wrap(type, left.op === "sext" ? narrow : unsigned(half, narrow));
  if ((left.op !== "sext" && left.op !== "zext") || !isExtended(left)) return false;
  const rightFits = right.op === "const" ? extend(wrap(half, right.constant)) === right.constant : isExtended(right);
  return rightFits && target.cost("mul", type, half) < Infinity;
}
