/** Loads and stores that are less aligned than the machine demands, as several narrower ones. */
import { type Access, intType, sizeOfType, type Type, type Value } from "@passloom/ir";
import type { Emitter } from "../support/emitter.ts";
import { alignAfter, isWide, placeOfPiece, wordType } from "../support/machine.ts";

/** A slot or a symbol may be known to be better aligned than the access says. */
export function alignmentOf({ layout }: Emitter, address: Value, { align }: Access): number {
  if (address.op !== "slot" && address.op !== "global") return align;
  const base = address.op === "slot" ? Math.min(address.slot.align, layout.stackAlign) : address.symbol.align;
  return Math.max(align, alignAfter(base, Number(address.constant)));
}

export function isMisaligned({ layout }: Emitter, { op, type, args, access }: Value): boolean {
  if (op !== "load" && op !== "store") return false;
  const moved = op === "load" ? type : args[1].type;
  return (
    access.align < Math.min(layout.strictAlign, sizeOfType(layout, isWide(moved, layout) ? wordType(layout) : moved))
  );
}

/** Gives the value loaded, or null for a store. */
export function alignAccess(code: Emitter, instruction: Value): Value | null {
  const { op, type, args, access: given } = instruction;
  const [address, stored] = args;
  const access = { ...given, align: alignmentOf(code, address, given) };
  instruction.detail = access;
  if (!isMisaligned(code, instruction)) return instruction;

  const { layout } = code;
  const whole = intType((op === "load" ? type : stored.type).bits);
  const piece = intType(access.align * layout.unitBits);
  const count = whole.bits / piece.bits;
  const pieces = Array.from({ length: count }, (_, place) => ({
    address: code.offset(address, place * access.align),
    shift: placeOfPiece(layout, place, count) * piece.bits,
  }));
  if (op === "load") {
    const parts = pieces.map(({ address, shift }) =>
      code.binary("shl", code.unary("zext", code.load(piece, address, access), whole), shift),
    );
    return reinterpret(
      code,
      parts.reduce((sum, part) => code.binary("or", sum, part)),
      type,
    );
  }
  const bits = reinterpret(code, stored, whole);
  for (const { address, shift } of pieces)
    code.store(address, code.unary("trunc", code.binary("shru", bits, shift), piece), access);
  return null;
}

function reinterpret(code: Emitter, value: Value, type: Type): Value {
  return value.type === type ? value : code.unary("bitcast", value, type);
}
