/** Loads and stores. A reference adds T, or a number below 20B, to one of the two base registers. */
import { type Description, type Immediate, type Operand, type Register, registerOf } from "@passloom/machine";
import { Mem, SPtr, singlesOf, T } from "../words/registers.ts";
import type { Reference } from "../words/word.ts";
import { operate } from "./arithmetic.ts";
import { isByte, load } from "./constants.ts";
import type { Speller } from "./speller.ts";

const longestDisplacement = 0o17;

export function refer(
  out: Speller,
  machine: Description,
  kind: Reference["kind"],
  data: Operand,
  place: Operand,
): void {
  const registers = singlesOf(machine, [registerOf(data)]);
  out.emit({ kind, ...reach(out, place), register: Math.min(...registers), count: registers.length });
}

/** A sum that carried would leave the 64K words of C's memory, so only an offset into the frame is left to the base. */
function reach(out: Speller, { args }: Operand): Pick<Reference, "base" | "displacement"> {
  const [first, base] = args as [Register | Immediate, Register | undefined];
  const inFrame = base === SPtr && typeof first !== "number" && first.offset >= 0 && isByte(first.offset);
  if (inFrame && first.offset <= longestDisplacement) return { base, displacement: first.offset };
  if (inFrame || base === undefined) load(out, T, first);
  else operate(out, "add", T, base, first);
  return { base: inFrame ? SPtr : Mem, displacement: null };
}
