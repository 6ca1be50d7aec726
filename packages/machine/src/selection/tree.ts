import { comparisons, isComparison, operations } from "@passloom/ir";
import type { Application, Expression } from "../model/index.ts";

/** An expression in the IR's own operations, so that it can be laid over the IR. */
export interface Tree {
  /** An IR operation, or a leaf: `operand`, `address` (of an operand), `parameter` or `constant`. */
  readonly op: string;
  readonly bits: number;
  readonly args: readonly Tree[];
  /** A leaf's index, or a constant's signed value. */
  readonly value: number;
}

export function leaf(op: "operand" | "address" | "parameter" | "constant", bits: number, value: number): Tree {
  return { op, bits, args: [], value };
}

export function node(op: string, bits: number, ...args: Tree[]): Tree {
  return { op, bits, args, value: 0 };
}

const shifts = new Set(["shl", "shr", "shru", "rotl"]);
const floatComparisons = new Set(["feq", "fne", "flt", "fle"]);

export function isRelation(op: string): boolean {
  return isComparison(op) || floatComparisons.has(op);
}

/** Gives null where the IR has no such expression. */
export function treeOf(expression: Expression): Tree | null {
  switch (expression.kind) {
    case "operand":
    case "parameter":
      return leaf(expression.kind, expression.bits, expression.index);
    case "address":
      return leaf("address", expression.bits, expression.operand);
    case "constant":
      return leaf("constant", expression.bits, Number(BigInt.asIntN(expression.bits, expression.value)));
    case "apply":
      return applicationTree(expression);
    default:
      return null;
  }
}

function applicationTree({ op, bits, args: parts }: Application): Tree | null {
  const args = parts.map((part, index) => (shifts.has(op) && index === 1 ? countTree(part, bits) : treeOf(part)));
  if (!args.every((arg) => arg !== null)) return null;
  const [first, second, third] = args;
  if (op === "zext" && isRelation(first.op)) return { ...first, bits };
  if (op === "mul" && second.op === "constant" && Number.isInteger(Math.log2(second.value))) {
    return second.value === 1 ? first : node("shl", bits, first, leaf("constant", bits, Math.log2(second.value)));
  }
  if (op === "select") return isConstant(third, 0) ? truthTree(first, second) : null;
  if (op === "concat") {
    return isConstant(second, 0)
      ? node("shl", bits, node("zext", bits, first), leaf("constant", bits, second.bits))
      : null;
  }
  if (op === "trunc")
    return first.args.length === 0 && first.op !== "address" ? { ...first, bits } : highProduct(first, bits);
  return op in operations ? node(op, bits, ...args) : null;
}

/** A relation as 0 or 1, or as 0 or all ones. */
export function truthTree(relation: Tree, ifTrue: Tree): Tree | null {
  const { bits } = ifTrue;
  if (!isRelation(relation.op)) return null;
  if (isConstant(ifTrue, 1)) return { ...relation, bits };
  return isConstant(ifTrue, -1) ? node("neg", bits, { ...relation, bits }) : null;
}

/** The IR leaves large counts undefined, so it does not matter how a machine masks or resizes one. */
function countTree(count: Expression, bits: number): Tree | null {
  if (count.kind !== "apply") {
    const tree = treeOf(count);
    return tree && { ...tree, bits };
  }
  const [inner, mask] = count.args;
  if (count.op === "neg" && inner.kind === "operand") return node("neg", bits, leaf("operand", bits, inner.index));
  const keepsEnough = mask?.kind === "constant" && (~mask.value & BigInt(bits - 1)) === 0n && mask.value < 256n;
  const isHarmless = count.op === "zext" || (count.op === "trunc" && 2 ** count.bits >= bits);
  if (isHarmless || (count.op === "and" && keepsEnough)) return countTree(inner, bits);
  return count.op === "and" && count.bits === bits ? treeOf(count) : null;
}

function highProduct({ op, args: [product, count] }: Tree, bits: number): Tree | null {
  if ((op !== "shru" && op !== "shr") || !isConstant(count, bits) || product.op !== "mul") return null;
  const [left, right] = product.args;
  if (left.op !== right.op || (left.op !== "sext" && left.op !== "zext") || left.args[0].bits !== bits) return null;
  return node(left.op === "sext" ? "mulh" : "mulhu", bits, left.args[0], right.args[0]);
}

function isConstant(tree: Tree, value: number): boolean {
  return tree.op === "constant" && tree.value === value;
}

export function leavesIn(tree: Tree): Tree[] {
  return tree.args.length === 0 ? [tree] : tree.args.flatMap(leavesIn);
}

/** The tree, and what it becomes when operations that allow it exchange their arguments. */
export function commutations(tree: Tree): Tree[] {
  if (tree.args.length === 0) return [tree];
  const [lefts, rights] = tree.args.map(commutations);
  if (!rights) return lefts.map((only) => ({ ...tree, args: [only] }));
  const commutes = tree.op in operations && operations[tree.op as keyof typeof operations].commutes;
  const swapped = isComparison(tree.op) ? comparisons[tree.op].swapped : commutes ? tree.op : null;
  return lefts.flatMap((left) =>
    rights.flatMap((right) => [
      { ...tree, args: [left, right] },
      ...(swapped ? [{ ...tree, op: swapped, args: [right, left] }] : []),
    ]),
  );
}
