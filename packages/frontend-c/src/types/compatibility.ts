import type { DataModel } from "./data-model.ts";
import { promotedArgument } from "./promotions.ts";
import { type CType, type FunctionType, isComplete, qualifier } from "./types.ts";

export function areCompatible(types: DataModel, a: CType, b: CType): boolean {
  return ((a.qualifiers ^ b.qualifiers) & ~qualifier.mayAlias) === 0 && agreeUnqualified(types, a, b);
}

/** Compatibility, leaving aside the outermost qualifiers, which for an array are those of its elements. */
export function agreeUnqualified(types: DataModel, a: CType, b: CType): boolean {
  if (a === b) return true;
  switch (a.kind) {
    case "void":
      return b.kind === "void";
    case "integer":
      return b.kind === "integer" && a.name === b.name && agreeIfKnown(a.enumeration, b.enumeration);
    case "floating":
      return b.kind === "floating" && a.name === b.name;
    case "pointer":
      return b.kind === "pointer" && areCompatible(types, a.target, b.target);
    case "array":
      return b.kind === "array" && agreeIfKnown(a.length, b.length) && areCompatible(types, a.element, b.element);
    case "record":
      return b.kind === "record" && a.record === b.record;
    case "function":
      return b.kind === "function" && functionsKnownToAgree(types, a, b);
  }
}

function agreeIfKnown<Fact>(a: Fact | null, b: Fact | null): boolean {
  return a === null || b === null || a === b;
}

/** Typedefs let a type use another many times over, and comparing each use would take exponential time. */
const agreeing = new WeakMap<FunctionType, WeakSet<FunctionType>>();

function functionsKnownToAgree(types: DataModel, a: FunctionType, b: FunctionType): boolean {
  if (agreeing.get(a)?.has(b)) return true;
  if (!functionsAgree(types, a, b)) return false;
  agreeing.set(a, (agreeing.get(a) ?? new WeakSet()).add(b));
  return true;
}

function functionsAgree(types: DataModel, a: FunctionType, b: FunctionType): boolean {
  if (!agreeUnqualified(types, a.result, b.result) || a.convention !== b.convention) return false;
  if (a.registers?.join() !== b.registers?.join()) return false;
  const [left, right] = [a.parameters, b.parameters];
  if (left && right) {
    const sameShape = left.length === right.length && a.variadic === b.variadic;
    return sameShape && left.every((type, index) => agreeUnqualified(types, type, right[index]));
  }
  const survivesPromotion = (type: CType): boolean => agreeUnqualified(types, type, promotedArgument(types, type));
  return !a.variadic && !b.variadic && (left ?? right ?? []).every(survivesPromotion);
}

/** The type that says all that two compatible types say. */
export function composite(a: CType, b: CType): CType {
  if (a === b) return a;
  if (a.kind === "pointer" && b.kind === "pointer") return { ...a, target: composite(a.target, b.target) };
  if (a.kind === "array" && b.kind === "array") {
    return { ...(isComplete(a) ? a : b), element: composite(a.element, b.element) };
  }
  return a.kind === "function" && b.kind === "function" && !a.parameters ? b : a;
}
