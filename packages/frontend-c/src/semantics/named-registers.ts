/** Checks what ties a declaration to the machine: a register's name, or the attribute `interrupt`. */
import type { NamedRegister, Position } from "@passloom/ir";
import { describe } from "../types/describe.ts";
import { type CType, isScalar } from "../types/types.ts";
import { type Declaration, declareEntity } from "./declare.ts";
import type { Entity } from "./entity.ts";
import type { Translation } from "./translation.ts";

function registerFor({ target, report }: Translation, written: string, type: CType, position: Position): NamedRegister {
  const register =
    target.namedRegister?.(written) ??
    report.abandon(`${target.name} has no register '${written}' that can hold a variable`, position);
  const bits = isScalar(type) ? type.ir.bits : Infinity;
  const fits = register.holdsIntegers ? bits <= register.bits : type.kind === "floating" && bits === register.bits;
  return fits ? register : report.abandon(`${describe(type)} does not go in the register ${register.name}`, position);
}

export function nameParameterRegister(unit: Translation, parameter: Entity, written: string): void {
  const { type, position } = parameter;
  const register = registerFor(unit, written, type, position);
  if (register.role === "fixed") unit.report.abandon(`no parameter can be in ${register.name}`, position);
  parameter.register = register;
}

/** The register of each parameter, as a function's type holds them. */
export function parameterRegisters(
  { report }: Translation,
  parameters: readonly Entity[],
  isVariadic: boolean,
): (string | null)[] | null {
  const names = parameters.map(({ register }) => register?.name ?? null);
  for (const [index, { register, position }] of parameters.entries()) {
    if (!register) continue;
    if (isVariadic) report.abandon("a function with variable arguments cannot name registers", position);
    if (names.indexOf(register.name) < index) report.abandon(`two parameters are in ${register.name}`, position);
  }
  return names.some((name) => name !== null) ? names : null;
}

export function declareGlobalRegister(unit: Translation, declaration: Declaration, written: string): void {
  const { name, type, position } = declaration;
  const { report } = unit;
  const register = registerFor(unit, written, type, position);
  if (register.role === "clobbered" || !register.holdsIntegers || type.kind === "floating") {
    const hint = "it must be an integer or a pointer, in a register that calls preserve";
    report.abandon(`'${name}' cannot be a global variable in ${register.name}`, position, hint);
  }
  const earlier = unit.linked.get(name);
  if (earlier && earlier.register?.name !== register.name) {
    report.conflict(`'${name}' is in ${register.name}, but was not`, position, earlier.position);
  }
  const entity = declareEntity(unit, { ...declaration, storageClass: "extern" });
  entity.isRegister = true;
  entity.register = register;
}

export function checkInterrupt({ target, report }: Translation, { name, type, position }: Entity): void {
  if (!target.hasInterruptFunctions) report.error(`${target.name} has no interrupt functions`, position);
  else if (type.kind !== "function" || type.result.kind !== "void" || type.parameters?.length || type.variadic) {
    report.error(`'${name}' must be a function without parameters or a result, to take an interrupt`, position);
  }
}
