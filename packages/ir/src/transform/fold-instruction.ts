import { fold } from "../arithmetic/fold.ts";
import type { Block } from "../core/block.ts";
import type { IrFunction } from "../core/function.ts";
import { type Opcode, operations } from "../core/operations.ts";
import type { DataLayout } from "../core/target.ts";
import { type Type, voidType } from "../core/types.ts";
import { isLeaf, type Value } from "../core/value.ts";

/** The leaf that `op` gives on these leaves, or null where only a run can tell. */
export function foldLeaves(
  fn: IrFunction,
  layout: DataLayout,
  op: Opcode,
  type: Type,
  args: readonly Value[],
): Value | null {
  if (!args.every(isLeaf) || operations[op].shape === "special") return null;
  const [left, right] = [args[0], args[args.length - 1]];
  if (left.op === "const" && right.op === "const") return foldConstants(fn, layout, op, type, left, right);
  if (left.op !== "global" && left.op !== "slot") return null;
  if (op === "offset" && right.op === "const") {
    const offset = Number(left.constant) + Number(right.constant);
    return left.op === "slot" ? fn.slotAddress(left.slot, offset) : fn.globalAddress(left.symbol, offset);
  }
  if (op !== "eq" && op !== "ne" && op !== "sub") return null;
  if (left.detail === right.detail) return foldConstants(fn, layout, op, type, left, right);
  const isNeverNull = left.op === "slot" || (left.symbol.linkage !== "weak" && Number(left.constant) === 0);
  const withNull = op !== "sub" && right.op === "const" && Number(right.constant) === 0;
  return withNull && isNeverNull ? fn.constant(type, op === "ne" ? 1 : 0) : null;
}

function foldConstants(
  fn: IrFunction,
  layout: DataLayout,
  op: Opcode,
  type: Type,
  left: Value,
  right: Value,
): Value | null {
  const constant = fold(op, type, left.type, left.constant, right.constant, layout);
  return constant === null ? null : fn.constant(type, constant);
}

/** Where a `branch`, `switch` or `table` goes when its argument is `selector`, if that decides it. */
export function takenTarget({ op, targets, cases }: Value, selector: Value): Block | null {
  if (selector.op !== "const") return null;
  if (op === "branch") return targets[Number(selector.constant) === 0 ? 1 : 0];
  if (op === "switch") return targets[cases.indexOf(selector.constant) + 1];
  return op === "table" ? (targets[Number(selector.constant)] ?? null) : null;
}

/** Ends the block with a jump to one of its successors. */
export function keepOnlyEdge(fn: IrFunction, block: Block, target: Block): void {
  block.replaceTerminator(fn.create("jump", voidType, [], { targets: [target], cases: [] }, block.terminator.position));
}
