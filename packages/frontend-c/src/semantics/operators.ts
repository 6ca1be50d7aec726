/** Checks the operands of C's arithmetic, pointer and comparison operators, and chooses the IR's operation. */
import type { Opcode, Position } from "@passloom/ir";
import type { Expression } from "../syntax/tree.ts";
import { describe } from "../types/describe.ts";
import { commonType, fullWidth } from "../types/promotions.ts";
import { type ArithmeticType, isArithmetic, type PointerType } from "../types/types.ts";
import { convert, promoted, targetsAgree, truth } from "./conversions.ts";
import { decayed } from "./lvalues.ts";
import { binary, constant, integerValue, isZero, unary } from "./nodes.ts";
import { exactLogarithm, scaled, sizeExpression } from "./sizes.ts";
import { checkSignedComparison } from "./suspicions.ts";
import type { Translation } from "./translation.ts";

type Family = "arithmetic" | "shift" | "comparison";

/** Each operator's operation on signed integers, on unsigned integers and pointers, and on floats. */
const operators: Readonly<Record<string, readonly [Family, Opcode, Opcode, Opcode?]>> = {
  "+": ["arithmetic", "add", "add", "fadd"],
  "-": ["arithmetic", "sub", "sub", "fsub"],
  "*": ["arithmetic", "mul", "mul", "fmul"],
  "/": ["arithmetic", "div", "divu", "fdiv"],
  "%": ["arithmetic", "rem", "remu"],
  "&": ["arithmetic", "and", "and"],
  "|": ["arithmetic", "or", "or"],
  "^": ["arithmetic", "xor", "xor"],
  "<<": ["shift", "shl", "shl"],
  ">>": ["shift", "shr", "shru"],
  "==": ["comparison", "eq", "eq", "feq"],
  "!=": ["comparison", "ne", "ne", "fne"],
  "<": ["comparison", "lt", "ltu", "flt"],
  "<=": ["comparison", "le", "leu", "fle"],
  // Floats compare these two with their operands exchanged.
  ">": ["comparison", "gt", "gtu", "flt"],
  ">=": ["comparison", "ge", "geu", "fle"],
};

export function binaryOperator(
  unit: Translation,
  operator: string,
  first: Expression,
  second: Expression,
  position: Position = first.position,
): Expression {
  if (operator === "&&" || operator === "||") return logical(unit, operator, truth(unit, first), truth(unit, second));
  const left = decayed(unit, first);
  const right = decayed(unit, second);
  const result =
    isArithmetic(left.type) && isArithmetic(right.type)
      ? onNumbers(unit, operator, left, right, commonType(unit.types, left.type, right.type), position)
      : onPointers(unit, operator, left, right, position);
  if (result) return result;
  return unit.report.abandon(`'${operator}' cannot take ${describe(left.type)} and ${describe(right.type)}`, position);
}

function onNumbers(
  unit: Translation,
  operator: string,
  left: Expression,
  right: Expression,
  type: ArithmeticType,
  position: Position,
): Expression | null {
  const [family, signed, unsigned, floating] = operators[operator];
  const op = type.kind === "floating" ? floating : type.signed ? signed : unsigned;
  if (!op) return null;
  if (family === "shift") return shift(unit, operator, promoted(unit, left), right, position);
  const a = convert(unit, left, type);
  const b = convert(unit, right, type);
  if (family === "comparison") {
    checkSignedComparison(unit, left, right, type, position);
    const exchanges = type.kind === "floating" && operator[0] === ">";
    return binary(unit, op, unit.types.int, exchanges ? b : a, exchanges ? a : b, position);
  }
  if (type.kind === "floating") return binary(unit, op, type, a, b, position);
  if (isZero(b) && (operator === "/" || operator === "%"))
    unit.report.warn("div-by-zero", "division by zero", position);
  const noOverflow = type.signed && !unit.dialect.wraps && (op === "add" || op === "sub" || op === "mul");
  return convert(unit, binary(unit, op, fullWidth(type), a, b, position, noOverflow), type);
}

function shift(
  unit: Translation,
  operator: string,
  value: Expression,
  count: Expression,
  position: Position,
): Expression | null {
  const { type } = value;
  if (type.kind !== "integer") return null;
  const places = count.kind === "constant" ? integerValue(count) : 0n;
  if (places < 0n || places >= type.precision) {
    unit.report.warn("shift-count-overflow", `cannot shift ${describe(type)} by ${places} places`, position);
  }
  const whole = fullWidth(type);
  const op = operators[operator][type.signed ? 1 : 2] as Opcode;
  return convert(unit, binary(unit, op, whole, value, convert(unit, count, whole), position), type);
}

function onPointers(
  unit: Translation,
  operator: string,
  left: Expression,
  right: Expression,
  position: Position,
): Expression | null {
  const [pointer, other] = left.type.kind === "pointer" ? [left, right] : [right, left];
  const { type } = pointer;
  if (type.kind !== "pointer" || (other.type.kind !== "pointer" && other.type.kind !== "integer")) return null;
  const [family, , op] = operators[operator];
  if (family === "comparison") {
    checkComparable(unit, type, other, position);
    return binary(unit, op, unit.types.int, convert(unit, left, type), convert(unit, right, type), position);
  }
  if (other.type.kind === "pointer") {
    const isDifference = operator === "-" && targetsAgree(unit, type.target, other.type.target);
    return isDifference ? difference(unit, left, right, type, position) : null;
  }
  if (operator !== "+" && (operator !== "-" || pointer !== left)) return null;
  const { address } = unit.types;
  const size = convert(unit, sizeExpression(unit, type.target, position), address);
  const units = scaled(unit, convert(unit, other, address), size);
  const step = operator === "-" ? unary(unit, "neg", address, units) : units;
  return binary(unit, "offset", unit.types.pointerTo(type.target), pointer, step, position);
}

function checkComparable(unit: Translation, { target }: PointerType, other: Expression, position: Position): void {
  if (other.type.kind !== "pointer") {
    if (!isZero(other)) unit.report.warn("int-conversion", "comparison of a pointer with an integer", position);
  } else if (
    target.kind !== "void" &&
    other.type.target.kind !== "void" &&
    !targetsAgree(unit, target, other.type.target)
  ) {
    unit.report.warn("incompatible-pointer-types", "comparison of pointers to different types", position);
  }
}

function difference(
  unit: Translation,
  left: Expression,
  right: Expression,
  type: PointerType,
  position: Position,
): Expression {
  const { address } = unit.types;
  const units = binary(unit, "sub", address, left, right, position);
  const size = convert(unit, sizeExpression(unit, type.target, position), address);
  if (isZero(size)) unit.report.abandon("cannot subtract pointers to an empty type", position);
  // The division is exact, so a shift rounds no differently.
  const places = exactLogarithm(size);
  const count = places === 0 ? units : binary(unit, places === null ? "div" : "shr", address, units, places ?? size);
  return convert(unit, count, unit.types.difference);
}

function logical(unit: Translation, op: "&&" | "||", left: Expression, right: Expression): Expression {
  const { int } = unit.types;
  const { position } = left;
  if (left.kind !== "constant") return { kind: "logical", type: int, position, op, left, right };
  return isZero(left) === (op === "&&")
    ? constant(int, Number(op === "||"), position)
    : binary(unit, "ne", int, right, 0);
}

/** `+`, `-`, `~` and `!`. */
export function unaryOperator(
  unit: Translation,
  operator: string,
  expression: Expression,
  position: Position,
): Expression {
  if (operator === "!") return binary(unit, "eq", unit.types.int, truth(unit, expression), 0, position);
  const operand = promoted(unit, decayed(unit, expression));
  const { type } = operand;
  if (!isArithmetic(type) || (operator === "~" && type.kind === "floating")) {
    return unit.report.abandon(`'${operator}' cannot take ${describe(type)}`, position);
  }
  if (operator === "+") return convert(unit, operand, { ...type, qualifiers: 0 });
  if (type.kind === "floating") return unary(unit, "fneg", { ...type, qualifiers: 0 }, operand);
  return convert(unit, unary(unit, operator === "~" ? "not" : "neg", fullWidth(type), operand), type);
}
