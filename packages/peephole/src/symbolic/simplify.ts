/** PO's simplifier: applies one of the description's operators to terms, and gives the result in normal form. */
import { type Application, applyOperator } from "@passloom/machine";
import { bitwise, concat, extend, extract, not } from "./bits.ts";
import { choose, equal, less } from "./conditions.ts";
import { add, times } from "./sums.ts";
import { constant, make, maskOf, precedes, type Term, widest } from "./term.ts";

export function simplify(application: Application, args: readonly Term[]): Term {
  const { op, bits } = application;
  const [a, b, c] = args;
  switch (op) {
    case "trunc":
      return extract(a, 0, bits);
    case "sext":
    case "zext":
      return extend(op, a, bits);
    case "concat":
      return concat(a, b);
    case "select":
      return choose(a, b, c);
    case "eq":
      return equal(a, b);
    case "ne":
      return not(equal(a, b));
    case "lt":
    case "ltu":
      return less(op, a, b);
    case "gt":
    case "gtu":
      return less(op === "gt" ? "lt" : "ltu", b, a);
    case "le":
    case "leu":
      return not(less(op === "le" ? "lt" : "ltu", b, a));
    case "ge":
    case "geu":
      return not(less(op === "ge" ? "lt" : "ltu", a, b));
  }
  return (
    (bits <= widest && arithmetic(application, args)) || make(op, bits, op === "mul" && precedes(b, a) ? [b, a] : args)
  );
}

function arithmetic(application: Application, args: readonly Term[]): Term | null {
  const { op, bits } = application;
  const [a, b] = args;
  switch (op) {
    case "and":
    case "or":
    case "xor":
      return bitwise(op, a, b);
    case "not":
      return not(a);
    case "add":
      return add(a, b);
    case "sub":
      return add(a, b, -1);
    case "neg":
      return times(a, -1);
    case "mul":
      return a.op === "constant" ? times(b, a.value) : b.op === "constant" ? times(a, b.value) : null;
  }
  if (args.every((arg) => arg.op === "constant")) {
    const values = args.map(({ value }) => BigInt(value));
    return constant(Number(applyOperator(application, values)), bits);
  }
  const isShift = op === "shl" || op === "shr" || op === "shru";
  return isShift && b.op === "constant" ? shifted(op, a, b.value) : null;
}

function shifted(op: "shl" | "shr" | "shru", term: Term, count: number): Term {
  const { bits, args } = term;
  if (count === 0) return term;
  if (count >= bits && op !== "shr") return constant(0, bits);
  if (op === "shl") return times(term, 1 << count);
  if (term.op === "sum" && args.length === 1 && term.value === 0 && term.numbers[0] === 2 ** count) {
    if (op === "shru") return bitwise("and", args[0], constant(maskOf(bits - count), bits));
    return extend("sext", extract(args[0], 0, bits - count), bits);
  }
  // The high part of what was loaded can be loaded by itself.
  const loaded = term.op === "zext" || (term.op === "sext" && op === "shr") ? args[0] : term;
  if (loaded.op === "load" && count < loaded.bits) {
    const high = extract(loaded, count, loaded.bits - count);
    if (high.op === "load") return extend(op === "shr" && term.op !== "zext" ? "sext" : "zext", high, bits);
  }
  if (term.op === op && args[1].op === "constant") return shifted(op, args[0], count + args[1].value);
  return make(op, bits, [term, constant(Math.min(count, bits - 1), bits)]);
}
