/** The cycler and masker. Each of its functions is a left cycle and then a mask; the numbering of them is ours. */
import { bsel, decodeOperation } from "./format.ts";

export interface Shift {
  readonly name: "LDF" | "DISPATCH" | "LSH" | "LCY" | "LHMASK" | "ZERO";
  /** What the language writes after the register. */
  readonly parameters: readonly number[];
  readonly cycle: number;
  readonly mask: number;
}

let shifts: readonly Shift[] | undefined;

/** Undefined if the operation does not use the shifter, or has a code that means nothing. */
export function shiftOf(operation: number): Shift | undefined {
  const it = decodeOperation(operation);
  if (it.isMemory || it.bsel !== bsel.shifter) return undefined;
  shifts ??= [
    ...fields("LDF", 16),
    ...fields("DISPATCH", 4),
    ...upTo(15).map(
      (count): Shift => ({ name: "LSH", parameters: [count], cycle: count, mask: (0xffff << count) & 0xffff }),
    ),
    ...upTo(15).map((count): Shift => ({ name: "LCY", parameters: [count], cycle: count, mask: 0xffff })),
    { name: "LHMASK", parameters: [], cycle: 0, mask: 0xff00 },
    { name: "ZERO", parameters: [], cycle: 0, mask: 0 },
  ];
  return shifts[operation & 0xff];
}

function fields(name: "LDF" | "DISPATCH", widest: number): Shift[] {
  return upTo(widest).flatMap((size) =>
    Array.from({ length: 17 - size }, (_, position) => ({
      name,
      parameters: [position, size],
      cycle: (position + size) & 15,
      mask: (1 << size) - 1,
    })),
  );
}

function upTo(last: number): number[] {
  return Array.from({ length: last }, (_, index) => index + 1);
}
