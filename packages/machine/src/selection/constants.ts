import { acceptsConstant, type Immediate, immediate, isBlock, isSlot } from "../code/index.ts";
import type { ConstantParameter } from "../model/index.ts";
import type { Tree } from "./tree.ts";

/** A frame's size is not known during selection. Most fit this; the rest are mended when frames are laid. */
const usualFrameReach = 2 ** 15 - 1;

/** The argument that gives the parameter this value, or null where the compiler cannot rely on it to fit. */
export function argumentFor(parameter: ConstantParameter, value: Immediate): Immediate | null {
  const { base, offset, modifier } = value;
  if (isSlot(base)) return parameter.from === "zero" && parameter.max >= usualFrameReach ? value : null;
  if (isBlock(base) || modifier !== null) return acceptsConstant(parameter, value) ? value : null;
  const modulus = 2 ** parameter.bits;
  if (base !== null) return parameter.from === "region" || parameter.max - parameter.min + 1 >= modulus ? value : null;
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
export function solve(tree: Tree, parameter: ConstantParameter, value: Immediate): Immediate | null {
  if (tree.args.length === 0) return argumentFor(parameter, value);
  const inner = invert(tree, value);
  return inner && solve(tree.args[0], parameter, inner);
}

function signed(value: number, bits: number): number {
  return bits >= 32 ? value | 0 : (value << (32 - bits)) >> (32 - bits);
}
