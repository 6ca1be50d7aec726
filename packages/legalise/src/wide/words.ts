/** Arithmetic on integers that are held in several words. */
import type { Comparison, Opcode, Value } from "@passloom/ir";
import { type Emitter, isConstant } from "../support/emitter.ts";

/** The least significant word comes first. */
export type Words = readonly Value[];

export type Shift = "shl" | "shr" | "shru";

export function addWords(code: Emitter, a: Words, b: Words): Words {
  return ripple(code, "add", a, b, (_, right, sum) => code.binary("ltu", sum, right));
}

export function subtractWords(code: Emitter, a: Words, b: Words): Words {
  return ripple(code, "sub", a, b, (left, right) =>
    isConstant(left, 0) ? code.binary("ne", right, 0) : code.binary("ltu", left, right),
  );
}

function ripple(
  code: Emitter,
  op: Opcode,
  a: Words,
  b: Words,
  carryOf: (left: Value, right: Value, result: Value) => Value,
): Words {
  let carry = code.fn.constant(a[0].type, 0);
  return a.map((word, index) => {
    const partial = code.binary(op, word, b[index]);
    const result = code.binary(op, partial, carry);
    if (index === a.length - 1) return result;
    const second = isConstant(carry, 0) ? carry : carryOf(partial, carry, result);
    carry = code.binary("or", carryOf(word, b[index], partial), second);
    return result;
  });
}

export function shiftWords(code: Emitter, op: Shift, words: Words, count: Value): Words {
  const { type } = count;
  const fill = op === "shr" ? code.binary("shr", words[words.length - 1], type.bits - 1) : code.fn.constant(type, 0);
  const moved = (from: Words, places: number): Words =>
    from.map((_, index) => from[op === "shl" ? index - places : index + places] ?? fill);
  const within = code.binary("and", count, type.bits - 1);
  let result = shiftWithinWord(code, op, words, within);
  if (count.op === "const") return moved(result, Math.floor((Number(count.constant) >>> 0) / type.bits));
  // Each further bit of the count chooses, through a mask, whether whole words move.
  for (let places = 1; places < words.length; places *= 2) {
    const mask = code.binary(
      "shr",
      code.binary("shl", count, type.bits - 1 - Math.log2(places * type.bits)),
      type.bits - 1,
    );
    const other = moved(result, places);
    result = result.map((word, index) =>
      code.binary("xor", word, code.binary("and", code.binary("xor", word, other[index]), mask)),
    );
  }
  return result;
}

function shiftWithinWord(code: Emitter, op: Shift, words: Words, count: Value): Words {
  if (isConstant(count, 0)) return words;
  const { bits } = count.type;
  const [forth, back, step] = op === "shl" ? (["shl", "shru", -1] as const) : (["shru", "shl", 1] as const);
  // A variable count may be zero, and no word can be shifted by its whole width at once.
  const remaining = code.binary("xor", count, bits - 1);
  const spill = (word: Value): Value =>
    count.op === "const"
      ? code.binary(back, word, bits - Number(count.constant))
      : code.binary(back, code.binary(back, word, 1), remaining);
  return words.map((word, index) => {
    const neighbour = words[index + step];
    return neighbour
      ? code.binary("or", code.binary(forth, word, count), spill(neighbour))
      : code.binary(op, word, count);
  });
}

export function anyBitSet(code: Emitter, words: Words): Value {
  return words.reduce((all, word) => code.binary("or", all, word));
}

export type Ordering = Exclude<Comparison, "eq" | "ne">;

export const orderings: Readonly<Record<Ordering, Record<"strict" | "loose" | "unsigned", Ordering>>> = {
  lt: { strict: "lt", loose: "le", unsigned: "ltu" },
  le: { strict: "lt", loose: "le", unsigned: "leu" },
  gt: { strict: "gt", loose: "ge", unsigned: "gtu" },
  ge: { strict: "gt", loose: "ge", unsigned: "geu" },
  ltu: { strict: "ltu", loose: "leu", unsigned: "ltu" },
  leu: { strict: "ltu", loose: "leu", unsigned: "leu" },
  gtu: { strict: "gtu", loose: "geu", unsigned: "gtu" },
  geu: { strict: "gtu", loose: "geu", unsigned: "geu" },
};

/** Gives 0 or 1 in a word. */
export function compareWords(code: Emitter, op: Comparison, a: Words, b: Words): Value {
  const top = a.length - 1;
  if (top === 0) return code.binary(op, a[0], b[0]);
  if (op === "eq" || op === "ne") {
    return code.binary(
      op,
      anyBitSet(
        code,
        a.map((word, index) => code.binary("xor", word, b[index])),
      ),
      0,
    );
  }
  const { strict, loose, unsigned } = orderings[op];
  const below = compareWords(code, unsigned, a.slice(0, top), b.slice(0, top));
  if (below.op === "const") return code.binary(isConstant(below, 0) ? strict : loose, a[top], b[top]);
  const tied = code.binary("eq", a[top], b[top]);
  const decidedBelow = isConstant(tied, 1) ? below : code.binary("and", tied, below);
  return code.binary("or", code.binary(strict, a[top], b[top]), decidedBelow);
}
