/** Estimates cycles from the target's costs. */
import { intType, isDisplaced, isNativeType, operations, type Target, type Value } from "@passloom/ir";
import { accessedType } from "./analysis/partitions.ts";

/** What an operation that the machine lacks is taken to cost, in additions. */
const expansion = 16;

/** The cycles of one addition of words, which stands for each operation of a check. */
export function basicCost(target: Target): number {
  return target.cost("add", intType(target.layout.wordBits));
}

export function cyclesOf(instructions: readonly Value[], target: Target): number {
  const cycles = instructions.map((instruction) => costOf(instruction, target));
  return cycles.reduce((sum, cost) => sum + (cost < Infinity ? cost : expansion * basicCost(target)), 0);
}

function costOf(instruction: Value, target: Target): number {
  const { op, type, args } = instruction;
  // A displacement goes into the access.
  if (op === "trunc" || op === "anyext" || isDisplaced(instruction)) return 0;
  if (op === "load" || op === "store") return target.cost(op, accessedType(instruction));
  const word = intType(target.layout.wordBits);
  const { shape } = operations[op];
  const own = shape === "compare" ? args[0].type : type;
  const computed = own.kind === "int" && own.bits < word.bits && !isNativeType(own, target) ? word : own;
  if (shape !== "convert") return target.cost(op, computed);
  // A machine that computes only in words extends as it loads.
  const isFree = (op === "zext" || op === "sext") && args[0].op === "load" && !isNativeType(args[0].type, target);
  return isFree ? 0 : target.cost(op, computed, args[0].type);
}
