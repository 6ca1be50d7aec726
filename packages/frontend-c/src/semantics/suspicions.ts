/** Warnings about code that is valid C, and probably not what was meant. */
import type { Position } from "@passloom/ir";
import type { Expression, Switch } from "../syntax/tree.ts";
import { type ArithmeticType, type CType, hasQualifier, isSigned } from "../types/types.ts";
import { calledEntity } from "./calls.ts";
import type { Entity } from "./entity.ts";
import { entityOf } from "./lvalues.ts";
import { integerValue, withoutCasts } from "./nodes.ts";
import type { Translation } from "./translation.ts";

/** For each operator, those that mislead as its bare operands. */
const misleading: Readonly<Record<string, RegExp>> = {
  "||": /^&&$/,
  "|": /^([-+&^<>]|[=!<>]=)$/,
  "^": /^([-+&<>]|[=!<>]=)$/,
  "&": /^([-+<>]|[=!<>]=)$/,
  "<<": /^[-+]$/,
  ">>": /^[-+]$/,
  "<": /^[<>]=?$/,
  ">": /^[<>]=?$/,
  "<=": /^[<>]=?$/,
  ">=": /^[<>]=?$/,
};

export function checkGrouping({ report }: Translation, outer: string, inner: string, position: Position): void {
  if (inner && report.wants("parentheses") && misleading[outer]?.test(inner)) {
    report.warn("parentheses", `put parentheses around '${inner}' inside '${outer}'`, position);
  }
}

export function checkSignedComparison(
  { report }: Translation,
  left: Expression,
  right: Expression,
  common: ArithmeticType,
  position: Position,
): void {
  if (common.kind === "floating" || common.signed || !report.wants("sign-compare")) return;
  if (mayBeNegative(left) || mayBeNegative(right)) {
    report.warn("sign-compare", "comparison of a signed with an unsigned integer", position);
  }
}

function mayBeNegative(expression: Expression): boolean {
  if (!isSigned(expression.type) || expression.kind === "logical") return false;
  if (expression.kind === "constant") return expression.value < 0;
  if (expression.kind === "unary") return expression.op !== "zext";
  if (expression.kind === "conditional") return mayBeNegative(expression.ifTrue) || mayBeNegative(expression.ifFalse);
  if (expression.kind !== "binary") return true;
  if (expression.op === "and") return mayBeNegative(expression.right) && mayBeNegative(expression.left);
  return !/^(eq|ne|[lg][te]u?)$/.test(expression.op);
}

export function checkSubscript(
  { report }: Translation,
  array: Expression,
  index: Expression,
  position: Position,
): void {
  if (index.type.kind === "integer" && index.type.name === "char" && index.kind !== "constant") {
    report.warn("char-subscripts", "the subscript is a 'char', which may be negative", position);
  }
  if (array.kind !== "name" || array.type.kind !== "array" || index.kind !== "constant") return;
  // One past the end is left alone, since its address may be taken.
  const value = integerValue(index);
  if (array.type.length && (value < 0n || value > array.type.length)) {
    report.warn("array-bounds", `subscript ${value} is outside '${array.entity.name}'`, position);
  }
}

/** For an expression whose value is thrown away. */
export function checkDiscarded({ report }: Translation, expression: Expression): void {
  const { kind, type, position } = expression;
  if (kind === "call" && calledEntity(expression.callee)?.has("warn_unused_result")) {
    report.warn("unused-result", "the result of this call should not be ignored", position);
  }
  const isIdle = kind === "name" || kind === "binary" || kind === "unary" || kind === "member" || kind === "address";
  if ((isIdle || kind === "dereference") && type.kind !== "void" && !hasQualifier(type, "volatile")) {
    report.warn("unused-value", "this value is computed but not used", position);
  }
}

export function checkReturned({ report }: Translation, value: Expression): void {
  const pointer = withoutCasts(value);
  if (
    value.type.kind === "pointer" &&
    pointer.kind === "address" &&
    entityOf(pointer.operand)?.storage === "automatic"
  ) {
    report.warn("return-local-addr", "the function returns the address of a local variable", value.position);
  }
}

export function checkEnumerators(
  { report }: Translation,
  type: CType,
  { cases, otherwise, exit, position }: Switch,
): void {
  if (type.kind !== "integer" || otherwise !== exit || !report.wants("switch")) return;
  const singles = new Set(cases.map(({ low }) => low));
  const ranges = cases.filter(({ low, high }) => low < high);
  for (const [name, value] of type.enumeration?.members ?? []) {
    const isHandled = singles.has(value) || ranges.some(({ low, high }) => low <= value && value <= high);
    if (!isHandled) report.warn("switch", `the switch does not handle '${name}'`, position);
  }
}

/** For an entity whose scope has ended. */
export function checkUsed({ report }: Translation, entity: Entity): void {
  const { name, position, type, mentions, isParameter } = entity;
  // After an error, its uses may have been skipped.
  if (report.hasSkipped || entity.linkage === "external" || !name || entity.has("unused") || entity.has("used")) return;
  if (type.kind === "function") {
    const runsAnyway = entity.isInline || entity.has("constructor") || entity.has("destructor");
    if (mentions === 0 && !runsAnyway) report.warn("unused-function", `'${name}' is never used`, position);
  } else if (mentions === 0) {
    if (entity.has("cleanup") || (entity.linkage === "internal" && hasQualifier(type, "const"))) return;
    report.warn(isParameter ? "unused-parameter" : "unused-variable", `'${name}' is never used`, position);
  } else if (entity.storage === "automatic" && !isParameter && !hasQualifier(type, "volatile")) {
    if (mentions === entity.assignments)
      report.warn("unused-but-set-variable", `'${name}' is set but never read`, position);
  }
}
