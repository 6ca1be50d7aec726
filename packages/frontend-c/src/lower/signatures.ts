/** Describes C's parameters and results to the calling convention. */
import { intType, type Passing, type Signature, type Type } from "@passloom/ir";
import type { Environment } from "../settings/environment.ts";
import {
  type CType,
  type FunctionType,
  isComplete,
  isScalar,
  naturalAlign,
  qualifier,
  sizeOf,
} from "../types/types.ts";

/** `parameters` are those of a definition, or the arguments of a call. */
export function signatureOf(
  unit: Environment,
  type: FunctionType,
  parameters: readonly { type: CType }[],
  returnsTwice = false,
): Signature {
  return {
    parameters: parameters.map((parameter, index) => {
      const [passing, register] = [passingOf(unit, parameter.type), type.registers?.[index]];
      return register ? { ...passing, register } : passing;
    }),
    results: type.result.kind === "void" ? [] : [passingOf(unit, type.result)],
    ...(type.variadic && { variadicFrom: type.parameters?.length }),
    ...(type.convention !== null && { convention: type.convention }),
    ...(returnsTwice && { returnsTwice }),
  };
}

export function passingOf(unit: Environment, type: CType): Passing {
  if (!isScalar(type)) {
    const scalar = scalarFor(unit, type);
    const align = naturalAlign(type);
    return { kind: "aggregate", type: unit.types.address.ir, size: sizeOf(type), align, ...(scalar && { scalar }) };
  }
  const kind =
    type.kind === "integer" ? (type.signed ? "signed" : "unsigned") : type.kind === "floating" ? "float" : "pointer";
  const passing = { kind, type: type.ir, size: type.size, align: type.align } as const;
  return type.qualifiers & qualifier.restrict ? { ...passing, restrict: true } : passing;
}

/** The one integer or float in which gcc would hold an object of the type, if there is one. */
function scalarFor(unit: Environment, type: CType, known = new Map<object, Type | null>()): Type | null {
  if (isScalar(type)) return type.ir;
  // A record may be met again at every level of nesting.
  const key = type.kind === "record" ? type.record : type;
  if (!known.has(key)) known.set(key, scalarForAggregate(unit, type, known));
  return known.get(key) ?? null;
}

function scalarForAggregate(unit: Environment, type: CType, known: Map<object, Type | null>): Type | null {
  const size = sizeOf(type);
  const integer = unit.types.integers.find((each) => each.size === size);
  if (!integer) return null;
  const isUnion = type.kind === "record" && type.record.keyword === "union";
  const parts =
    type.kind === "record"
      ? type.record.fields.map((field) => field.type)
      : type.kind === "array"
        ? [type.element]
        : [];
  if (parts.some((part) => !isComplete(part) || (sizeOf(part) > 0 && !scalarFor(unit, part, known)))) return null;
  const whole = isUnion ? undefined : parts.find((part) => sizeOf(part) === size);
  return whole ? scalarFor(unit, whole, known) : intType(integer.precision);
}
