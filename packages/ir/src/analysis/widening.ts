import type { IrFunction } from "../core/function.ts";
import type { Value } from "../core/value.ts";

/**
 * The multiplications of extended values, and their extensions. Once code is expanded, a machine may have
 * the whole but not the parts, so passes leave these as they are.
 */
export function wideningProducts(fn: IrFunction): ReadonlySet<Value> {
  const parts = new Set<Value>();
  for (const block of fn.blocks) {
    for (const product of block.instructions) {
      if (product.op !== "mul") continue;
      const extensions = product.args.filter(({ op }) => op === "sext" || op === "zext");
      if (extensions.length === 0 || !product.args.every((arg) => arg.op === "const" || extensions.includes(arg)))
        continue;
      for (const part of [product, ...extensions]) parts.add(part);
    }
  }
  return parts;
}
