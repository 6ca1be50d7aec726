import type { FloatFormatName } from "@passloom/ir";
import { applyOperator } from "../../evaluate/index.ts";
import type { Expression, Operator } from "../../model/index.ts";
import type { Phrase } from "../source/phrase.ts";
import type { Scope } from "./scope.ts";
import * as values from "./value.ts";
import { apply, constant, fit, literal, settle, unsized, type Value, widthOf } from "./value.ts";

type Spellings = Readonly<Record<string, Operator>>;

const arithmetic: Spellings = {
  ...{ "+": "add", "-": "sub", "*": "mul", "/": "div", "%": "rem", "/u": "divu", "%u": "remu" },
  ...{ "&": "and", "|": "or", "^": "xor", "+f": "fadd", "-f": "fsub", "*f": "fmul", "/f": "fdiv" },
};
const shifts: Spellings = { "<<": "shl", ">>": "shr", ">>>": "shru" };
const relations: Spellings = {
  ...{ "==": "eq", "!=": "ne", "<": "lt", "<=": "le", ">": "gt", ">=": "ge" },
  ...{ "<u": "ltu", "<=u": "leu", ">u": "gtu", ">=u": "geu", "==f": "feq", "!=f": "fne", "<f": "flt", "<=f": "fle" },
};

/** Wide enough that arithmetic on numbers never wraps. */
const exactBits = 2 * values.widest;

export function unaryOperation(at: Phrase, operand: Value): Value {
  if (at.text === "not") return apply("not", 1, [fit(operand, 1, at)]);
  const op = at.text === "-" ? "neg" : "not";
  return exactly(op, [operand], at) ?? alike([operand], at, (args, bits) => apply(op, bits, args));
}

export function binaryOperation(scope: Scope, at: Phrase, left: Value, right: Value): Value {
  const { text } = at;
  if (text === "and" || text === "or") return apply(text, 1, [fit(left, 1, at), fit(right, 1, at)]);
  if (text === "++") {
    const parts = [sizedAlready(left, at), sizedAlready(right, at)];
    values.checkedWidth(parts[0].bits + parts[1].bits, at);
    return values.concatenate(parts);
  }
  if (text in shifts) return exactly(shifts[text], [left, right], at) ?? shift(scope, shifts[text], left, right, at);
  const isFloat = text.endsWith("f");
  const formats = (bits: number): { from?: FloatFormatName; to?: FloatFormatName } => {
    if (!isFloat) return {};
    const from = formatOf(scope, bits, at);
    return text in relations ? { from } : { from, to: from };
  };
  const op = arithmetic[text] ?? relations[text];
  const exact = isFloat ? null : exactly(op, [left, right], at);
  const built = alike([left, right], at, (args, bits) => apply(op, text in relations ? 1 : bits, args, formats(bits)));
  if (text in arithmetic) return exact ?? built;
  return exact ? fit(exact, 1, at) : settle(built, scope.wordBits);
}

export function shift(scope: Scope, op: Operator, value: Value, count: Value, at: Phrase): Value {
  return alike([value], at, ([shifted], bits) => apply(op, bits, [shifted, settle(count, scope.wordBits)]));
}

/** Builds on values that must all have one width, which waits if none of them has any yet. */
export function alike(
  args: readonly Value[],
  at: Phrase,
  build: (args: Expression[], bits: number) => Expression,
): Value {
  const [bits, other] = new Set(args.flatMap((arg) => widthOf(arg) ?? []));
  if (other !== undefined) {
    at.fail(`'${at.text}' needs values of one width, not of ${bits} and ${other} bits`, "use sext, zext or a slice");
  }
  const sized = (width: number): Expression => {
    const fitted = args.map((arg) => fit(arg, width, at));
    return build(fitted, width);
  };
  return bits === undefined ? unsized(sized) : sized(bits);
}

export function sizedAlready(value: Value, at: Phrase): Expression {
  if (value.kind !== "unsized") return value;
  return at.fail(`nothing tells the width of the value for '${at.text}'`, "give it one with a slice, as in 0[7:0]");
}

/** A float's width tells its format. */
export function formatOf({ vocabulary }: Scope, bits: number, at: Phrase): FloatFormatName {
  const float = Object.values(vocabulary.settings.layout.floats).find((it) => it.bits === bits);
  return float?.format ?? at.fail(`the layout has no float of ${values.inBits(bits)}`);
}

function exactly(op: Operator, operands: readonly Value[], at: Phrase): Value | null {
  const numbers = operands.map((operand) => (operand.kind === "unsized" ? operand.number : null));
  if (!numbers.every((number) => number !== null)) return null;
  const args = numbers.map((number) => constant(number, exactBits));
  const patterns = numbers.map((number) => BigInt.asUintN(exactBits, number));
  return literal(BigInt.asIntN(exactBits, applyOperator({ kind: "apply", bits: exactBits, op, args }, patterns)), at);
}
