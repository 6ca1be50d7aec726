import { type DataLayout, floatFormatOf, floatSignMask, type Value } from "@passloom/ir";

/** Whether this is `fabs(x) < 0`. No rule can say so, since the place of the sign depends on the format. */
export function asksIfMagnitudeIsNegative({ op, args: [left, right] }: Value, layout: DataLayout): boolean {
  if (op !== "flt" || right.op !== "const" || Number(right.constant) !== 0 || left.op !== "bitcast") return false;
  const [image] = left.args;
  if (image.op !== "and" || image.args[1].op !== "const") return false;
  return (BigInt(image.args[1].constant) & floatSignMask(floatFormatOf(layout, left.type))) === 0n;
}
