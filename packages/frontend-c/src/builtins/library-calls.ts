/** Calls library functions, or does their work in line where the operands allow. */
import type { Position } from "@passloom/ir";
import { calledEntity, checkedCall } from "../semantics/calls.ts";
import { convert } from "../semantics/conversions.ts";
import { declareImplicitly } from "../semantics/declare.ts";
import {
  binary,
  choice,
  constant,
  integerValue,
  isZero,
  objectAt,
  once,
  sequence,
  store,
  unary,
  withoutCasts,
} from "../semantics/nodes.ts";
import { literalText } from "../semantics/strings.ts";
import type { Translation } from "../semantics/translation.ts";
import type { Call, Expression } from "../syntax/tree.ts";
import { arrayOf, type CType, cVoid, type FunctionType, type IntegerType, sizeOf } from "../types/types.ts";
import { absoluteFloat } from "./floats.ts";
import { libraryType } from "./library.ts";

/** Gives null to leave the call alone. */
type Simplifier = (unit: Translation, operands: readonly Expression[], position: Position) => Expression | null;

/** Up to this many words are copied or cleared without a call. */
const inlineWords = 8;

const simplifiers = new Map<string, Simplifier>([
  ["abs", absolute],
  ["labs", absolute],
  ["llabs", absolute],
  ["fabs", (unit, [value]) => absoluteFloat(unit, value)],
  ["fabsf", (unit, [value]) => absoluteFloat(unit, value)],
  ["fabsl", (unit, [value]) => absoluteFloat(unit, value)],
  ["alloca", allocate],
  ["memcpy", copy],
  ["memset", clear],
  ["strcmp", compareStrings],
  ["strlen", stringLength],
  ...["ceil", "floor", "nearbyint", "rint", "round", "trunc"].map((name) => [name, inSinglePrecision(name)] as const),
]);

/** Calls the function with that name and type, whatever the program has declared. */
export function callNamed(
  unit: Translation,
  name: string,
  type: FunctionType,
  operands: readonly Expression[],
  position: Position,
): Call {
  const entity = declareImplicitly(unit, name, position);
  if (entity.isImplicit) entity.type = type;
  return checkedCall(unit, { kind: "name", type, position, entity }, operands, position);
}

export function callLibrary(
  unit: Translation,
  name: string,
  operands: readonly Expression[],
  position: Position,
): Expression {
  const type =
    libraryType(unit.types, name) ?? unit.report.abandon(`this target lacks a type that '${name}' needs`, position);
  return simplifyLibraryCall(unit, callNamed(unit, name, type, operands, position), true);
}

/** `isExplicit` says that the source used the `__builtin_` name, which no flag turns off. */
export function simplifyLibraryCall(unit: Translation, call: Call, isExplicit: boolean): Expression {
  const entity = calledEntity(call.callee);
  const simplify = entity && simplifiers.get(entity.name);
  if (!entity || !simplify) return call;
  const isLibrary = entity.linkage === "external" && !entity.isDefined && unit.dialect.isBuiltin(entity.name);
  const type = libraryType(unit.types, entity.name);
  if (!(isExplicit || isLibrary) || type?.parameters?.length !== call.arguments.length) return call;
  const isAlike = (a: CType, b: CType): boolean => a.kind === b.kind && sizeOf(a) === sizeOf(b);
  const fits =
    isAlike(type.result, call.type) &&
    type.parameters.every((each, index) => isAlike(each, call.arguments[index].type));
  const operands = fits && type.parameters.map((each, index) => convert(unit, call.arguments[index], each));
  const simpler = operands && simplify(unit, operands, call.position);
  return simpler ? convert(unit, simpler, call.type) : call;
}

function absolute(unit: Translation, [operand]: readonly Expression[]): Expression {
  const type = operand.type as IntegerType;
  return once(operand, (value) =>
    choice(binary(unit, "lt", unit.types.int, value, 0), unary(unit, "neg", type, value), value),
  );
}

/** Rounding a `float` to a whole number gives a `float`, so `double` adds nothing. */
function inSinglePrecision(name: string): Simplifier {
  const single = `${name}f`;
  return (unit, [given], position) => {
    const value = withoutCasts(given);
    const isWidened = value.kind === "unary" && value.op === "ftof" && sizeOf(value.operand.type) < sizeOf(value.type);
    const isAllowed = unit.dialect.isBuiltin(single) && unit.dialect.version > 0 && !unit.linked.get(single)?.isDefined;
    return isWidened && isAllowed ? callLibrary(unit, single, [value.operand], position) : null;
  };
}

function allocate(unit: Translation, operands: readonly Expression[], position: Position): Expression {
  for (let cleanup = unit.function?.cleanups; cleanup; cleanup = cleanup.outer) {
    if (cleanup.kind === "array") cleanup.keepsStack = true;
  }
  return { kind: "intrinsic", type: unit.types.voidPointer, position, op: "alloca", operands };
}

function smallBlock({ types }: Translation, size: Expression): CType | null {
  const { wordBits, unitBits } = types.layout;
  const units = size.kind === "constant" ? Number(integerValue(size)) : Number.POSITIVE_INFINITY;
  return units * unitBits <= inlineWords * wordBits ? arrayOf(types.char, units) : null;
}

function copy(unit: Translation, [to, from, size]: readonly Expression[]): Expression | null {
  const block = smallBlock(unit, size);
  return block && once(to, (target) => sequence([store(objectAt(target, block), objectAt(from, block))], target));
}

function clear(unit: Translation, [to, fill, size]: readonly Expression[], position: Position): Expression | null {
  const block = isZero(fill) ? smallBlock(unit, size) : null;
  if (!block) return null;
  return once(to, (target) =>
    sequence([{ kind: "intrinsic", type: cVoid, position, op: "clear", operands: [objectAt(target, block)] }], target),
  );
}

function compareStrings(
  { types }: Translation,
  operands: readonly Expression[],
  position: Position,
): Expression | null {
  const [a, b] = operands.map(literalText);
  return a === null || b === null ? null : constant(types.int, Number(a > b) - Number(a < b), position);
}

function stringLength({ types }: Translation, [pointer]: readonly Expression[], position: Position): Expression | null {
  const text = literalText(pointer);
  return text === null ? null : constant(types.size, text.length, position);
}
