/** What `<stdarg.h>` is made of. A `va_list` is one pointer. */
import type { Position } from "@passloom/ir";
import { assignable, convert } from "../semantics/conversions.ts";
import { addressOf, checkModifiable } from "../semantics/lvalues.ts";
import { objectAt, retyped, store } from "../semantics/nodes.ts";
import type { Translation } from "../semantics/translation.ts";
import type { Expression } from "../syntax/tree.ts";
import { describe } from "../types/describe.ts";
import { promotedArgument } from "../types/promotions.ts";
import { type CType, cVoid, isComplete, naturalAlign, qualifier, sizeOf, unqualified } from "../types/types.ts";
import { type Builtins, taking } from "./builtin.ts";

function checkedList(unit: Translation, list: Expression): Expression {
  if (list.type.kind !== "pointer")
    unit.report.abandon(`expected a 'va_list', not ${describe(list.type)}`, list.position);
  checkModifiable(unit, list, list.position);
  return list;
}

export const variableArgumentBuiltins: Builtins = {
  va_start: taking(2, (unit, [list], position) => {
    if (!unit.function?.type.variadic)
      unit.report.abandon("'va_start' needs a function with variable arguments", position);
    const first: Expression = {
      kind: "intrinsic",
      type: unit.types.voidPointer,
      position,
      op: "vastart",
      operands: [],
    };
    return retyped(store(checkedList(unit, list), first), cVoid);
  }),
  va_copy: taking(2, (unit, [to, from]) =>
    retyped(store(checkedList(unit, to), assignable(unit, from, to.type, "'va_copy'")), cVoid),
  ),
  va_end: taking(1, (_, [list]) => retyped(list, cVoid)),
};

export function nextArgument(unit: Translation, list: Expression, type: CType, position: Position): Expression {
  const { types, report } = unit;
  if (!isComplete(type) || type.kind === "array")
    report.abandon(`no argument can have the type ${describe(type)}`, position);
  const passed = promotedArgument(types, type);
  if (sizeOf(passed) !== sizeOf(type))
    report.warn("nonstandard", `${describe(type)} is passed as ${describe(passed)}`, position);
  const operands = [addressOf(unit, checkedList(unit, list), position)];
  const address: Expression = { kind: "intrinsic", type: types.pointerTo(passed), position, op: "vanext", operands };
  const alignAs = Math.min(naturalAlign(passed), types.layout.stackAlign);
  return convert(unit, objectAt(address, { ...passed, qualifiers: qualifier.mayAlias, alignAs }), unqualified(type));
}
