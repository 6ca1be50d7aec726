import type { Position } from "@passloom/ir";
import type { Expression } from "../syntax/tree.ts";
import { agreeUnqualified, composite } from "../types/compatibility.ts";
import { describe } from "../types/describe.ts";
import { commonType } from "../types/promotions.ts";
import { type CType, cVoid, innermostElement, isArithmetic, type PointerType, qualified } from "../types/types.ts";
import { convert, isNullPointerConstant, targetsAgree, truth } from "./conversions.ts";
import { decayed } from "./lvalues.ts";
import { choice, once } from "./nodes.ts";
import type { Translation } from "./translation.ts";

/** `test ? first : second`. Without `first`, as gcc allows, the test is its own result. */
export function conditional(
  unit: Translation,
  test: Expression,
  first: Expression | null,
  second: Expression,
  position: Position,
): Expression {
  if (!first) return once(decayed(unit, test), (value) => conditional(unit, value, value, second, position));
  const ifTrue = decayed(unit, first);
  const ifFalse = decayed(unit, second);
  const type =
    resultType(unit, ifTrue, ifFalse, position) ??
    unit.report.abandon(`'?:' cannot choose between ${describe(ifTrue.type)} and ${describe(ifFalse.type)}`, position);
  return choice(truth(unit, test), convert(unit, ifTrue, type), convert(unit, ifFalse, type));
}

function resultType(unit: Translation, left: Expression, right: Expression, position: Position): CType | null {
  const [a, b] = [left.type, right.type];
  if (isArithmetic(a) && isArithmetic(b)) return commonType(unit.types, a, b);
  if (a.kind === "void" || b.kind === "void") return cVoid;
  if (a.kind === "record") return agreeUnqualified(unit.types, a, b) ? a : null;
  if (a.kind === "pointer" && isNullPointerConstant(right)) return a;
  if (b.kind === "pointer" && isNullPointerConstant(left)) return b;
  if (a.kind === "pointer" && b.kind === "pointer") return commonPointer(unit, a, b, position);
  if (a.kind !== "integer" && b.kind !== "integer") return null;
  const pointer = [a, b].find(({ kind }) => kind === "pointer") ?? null;
  if (pointer) unit.report.warn("int-conversion", "'?:' chooses between a pointer and an integer", position);
  return pointer;
}

function commonPointer(
  unit: Translation,
  { target: a }: PointerType,
  { target: b }: PointerType,
  position: Position,
): CType {
  const agree = targetsAgree(unit, a, b);
  if (!agree && a.kind !== "void" && b.kind !== "void") {
    unit.report.warn("incompatible-pointer-types", "'?:' chooses between pointers to different types", position);
  }
  const qualifiers = innermostElement(a).qualifiers | innermostElement(b).qualifiers;
  return unit.types.pointerTo(qualified(agree ? composite(a, b) : cVoid, qualifiers));
}
