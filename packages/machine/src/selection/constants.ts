import { acceptsConstant, type Immediate, immediate, isBlock, isSlot } from "../code/index.ts";
import type { ConstantParameter, Settings } from "../model/index.ts";
import type { Tree } from "./tree.ts";

/** A frame's size is not known during selection. Most fit this; the rest are mended when frames are laid. */
const usualFrameReach = 2 ** 15 - 1;

/** The argument that gives the parameter this value, or null where the compiler cannot rely on it to fit. */
export function argumentFor({ layout }: Settings, parameter: ConstantParameter, value: Immediate): Immediate | null {
  const { base, offset, modifier } = value;
  const { from, min, max } = parameter;
  if (isSlot(base)) return from === "zero" && max >= usualFrameReach ? value : null;
  // The assembler lengthens a branch that cannot reach its label.
  if (modifier !== null || (isBlock(base) && from !== "zero")) return acceptsConstant(parameter, value) ? value : null;
  if (base !== null) return from === "region" || max - min + 1 >= 2 ** layout.pointer.bits ? value : null;
  const modulus = 2 ** parameter.bits;
  if (acceptsConstant(parameter, value)) return value;
  const other = immediate(offset < 0 ? offset + modulus : offset - modulus);
  return acceptsConstant(parameter, other) ? other : null;
}

/** The value that the tree's first argument must have for the tree to give `value`, if there is one. */
export function invert({ op, bits, args: [inner, count] }: Tree, value: Immediate): Immediate | null {
  if (value.base !== null) return op === "sext" && isSlot(value.base) ? value : null;
  const { offset } = value;
  const narrowed = signed(offset, inner.bits);
  if (op === "neg") return immediate(signed(-offset, bits));
  if (op === "not") return immediate(signed(~offset, bits));
  if (op === "sext") return narrowed === offset ? value : null;
  if (op === "zext") return offset >= 0 && offset < 2 ** inner.bits ? immediate(narrowed) : null;
  if (op !== "shl" || count.op !== "constant") return null;
  return offset % 2 ** count.value === 0 ? immediate((offset >>> 0) >>> count.value) : null;
}

/** Finds the argument for a tree whose only variable is one constant parameter. */
export function solve(machine: Settings, tree: Tree, parameter: ConstantParameter, value: Immediate): Immediate | null {
  if (tree.args.length === 0) return argumentFor(machine, parameter, value);
  const inner = invert(tree, value);
  return inner && solve(machine, tree.args[0], parameter, inner);
}

function signed(value: number, bits: number): number {
  return bits >= 32 ? value | 0 : (value << (32 - bits)) >> (32 - bits);
}
