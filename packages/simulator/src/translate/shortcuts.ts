/** Operators on wide values that the host's numbers can do, when the values at hand are small enough. */
import type { Application, Operator } from "@passloom/machine";
import { truncated } from "./dec-doubles.ts";
import { fromDecSingle, fromDouble, fromSingle, wideNumber } from "./helpers.ts";

/** Takes the arguments' limbs. It gives the result as an integer, or NaN if it cannot. */
export type Shortcut = (...limbs: number[]) => number;

const divisions: Partial<Record<Operator, Shortcut>> = {
  div: division(true, (a, b) => (a - (a % b)) / b),
  divu: division(false, (a, b) => (a - (a % b)) / b),
  rem: division(true, (a, b) => a % b),
  remu: division(false, (a, b) => a % b),
};

export function shortcutFor({ op, bits, from }: Application): Shortcut | undefined {
  if (op === "ftoi" && from === "vax-d" && bits <= 64) return (first, rest) => Math.trunc(truncated(first, rest));
  if (bits !== 64) return undefined;
  if (op === "ftoi" && from === "vax-f") return (a) => Math.trunc(fromDecSingle(a));
  if (op === "ftoi" && from === "ieee-single") return (a) => Math.trunc(fromSingle(a));
  if (op === "ftoi" && from === "ieee-double") return (low, high) => Math.trunc(fromDouble(low, high));
  return divisions[op];
}

function division(isSigned: boolean, divide: (a: number, b: number) => number): Shortcut {
  const fits = (value: number): boolean => Number.isSafeInteger(value) && (isSigned || value >= 0);
  return (aLow, aHigh, bLow, bHigh) => {
    const [a, b] = [wideNumber(aLow, aHigh), wideNumber(bLow, bHigh)];
    return fits(a) && fits(b) ? divide(a, b) : Number.NaN;
  };
}
