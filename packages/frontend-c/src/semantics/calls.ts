import type { Position } from "@passloom/ir";
import type { Call, Expression } from "../syntax/tree.ts";
import { describe } from "../types/describe.ts";
import { promotedArgument } from "../types/promotions.ts";
import { isComplete, unqualified } from "../types/types.ts";
import { assignable, convert } from "./conversions.ts";
import type { Entity } from "./entity.ts";
import { checkFormat } from "./formats.ts";
import { decayed } from "./lvalues.ts";
import type { Translation } from "./translation.ts";

export function checkedCall(
  unit: Translation,
  designator: Expression,
  given: readonly Expression[],
  position: Position,
): Call {
  const { report, types } = unit;
  const callee = decayed(unit, designator);
  const signature = callee.type.kind === "pointer" ? callee.type.target : callee.type;
  if (signature.kind !== "function") return report.abandon(`${describe(designator.type)} is not a function`, position);
  const { parameters, variadic, result } = signature;
  const entity = calledEntity(callee);
  const name = entity ? `'${entity.name}'` : "the function";
  if (entity?.isInterrupt) report.abandon(`${name} is an interrupt function, and cannot be called`, position);
  if (parameters && (given.length < parameters.length || (given.length > parameters.length && !variadic))) {
    const needed = `${variadic ? "at least " : ""}${parameters.length}`;
    report.abandon(`${name} takes ${needed} argument(s), but is given ${given.length}`, position);
  }
  if (result.kind !== "void" && !isComplete(result)) report.abandon(`${describe(result)} is incomplete`, position);

  const converted = given.map((argument, index) => {
    if (parameters?.[index]) return assignable(unit, argument, parameters[index], `argument ${index + 1} of ${name}`);
    const value = decayed(unit, argument);
    if (value.type.kind === "void") report.abandon(`argument ${index + 1} of ${name} is void`, value.position);
    return convert(unit, value, promotedArgument(types, value.type));
  });
  if (entity && variadic) checkFormat(unit, entity, converted);
  if (entity && unit.function && returnsTwice(entity)) unit.function.callsSetjmp = true;
  return { kind: "call", type: unqualified(result), position, callee, arguments: converted, signature };
}

/** The function that a call names, unless it goes through a pointer. */
export function calledEntity(callee: Expression): Entity | null {
  return callee.kind === "address" && callee.operand.kind === "name" ? callee.operand.entity : null;
}

const setjmpNames = /^(_{0,2}(sig)?setjmp|vfork|getcontext)$/;

export function returnsTwice(entity: Entity): boolean {
  return entity.has("returns_twice") || (entity.linkage === "external" && setjmpNames.test(entity.name));
}
