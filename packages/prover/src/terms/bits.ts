/** Cuts and joins bit-vectors, so that a value which is taken apart and put together again is the same term. */
import { byAge, constant, isConstant, operation, type Term } from "./term.ts";

export function slice(term: Term, lowest: number, bits: number): Term {
  if (bits === term.bits) return term;
  const [first, second] = term.args;
  if (term.op === "slice") return slice(first, lowest + Number(term.value), bits);
  if (term.op === "sext") {
    const kept = Math.min(lowest, first.bits - 1);
    return sext(slice(first, kept, first.bits - kept), bits);
  }
  if (term.op === "mul" && lowest === 0 && term.args.every((arg) => isExtendedFrom(arg, bits))) {
    return operation("mul", bits, term.args.map((arg) => slice(arg, 0, bits)).sort(byAge));
  }
  if (term.op !== "concat") return operation("slice", bits, [term], { value: BigInt(lowest) });
  if (lowest >= second.bits) return slice(first, lowest - second.bits, bits);
  if (lowest + bits <= second.bits) return slice(second, lowest, bits);
  return concat(slice(first, 0, lowest + bits - second.bits), slice(second, lowest, second.bits - lowest));
}

function isExtendedFrom({ op, args }: Term, bits: number): boolean {
  return op === "sext" ? args[0].bits === bits : op === "concat" && isConstant(args[0]) && args[1].bits === bits;
}

/** Joins lean to the right, so that equal runs of pieces are one term. */
export function concat(high: Term, low: Term): Term {
  if (high.op === "concat") return concat(high.args[0], concat(high.args[1], low));
  const merged = merge(high, low.op === "concat" ? low.args[0] : low);
  if (!merged) return operation("concat", high.bits + low.bits, [high, low]);
  return low.op === "concat" ? concat(merged, low.args[1]) : merged;
}

/** Two pieces as one, where they are of a kind. */
function merge(high: Term, low: Term): Term | null {
  const bits = high.bits + low.bits;
  if (high.op !== low.op || high.args[0] !== low.args[0]) return null;
  if (isConstant(high)) return operation("concat", bits, [high, low]);
  if (high.op === "slice" && Number(high.value - low.value) === low.bits)
    return slice(low.args[0], Number(low.value), bits);
  if (high.op !== "select") return null;
  const [ifSet, ifClear] = [1, 2].map((side) => concat(high.args[side], low.args[side]));
  return operation("select", bits, [high.args[0], ifSet, ifClear]);
}

/** Cuts a term that is too wide. */
export function sext(term: Term, bits: number): Term {
  if (bits <= term.bits) return slice(term, 0, bits);
  return operation("sext", bits, term.op === "sext" ? term.args : [term]);
}

/** Cuts a term that is too wide. */
export function zext(term: Term, bits: number): Term {
  return bits <= term.bits ? slice(term, 0, bits) : concat(constant(bits - term.bits, 0), term);
}
