import {
  type ConstantParameter,
  type Description,
  firstVirtual,
  isAvailable,
  type Mode,
  type Parameter,
} from "../model/index.ts";
import { type Argument, type Immediate, isSlot } from "./operand.ts";

/**
 * Whether the arguments are ones that the mode can encode. What is not known yet is taken to fit: a virtual register,
 * the distance to a slot or a label, and a symbol for which there is a relocation.
 */
export function fits(machine: Description, mode: Mode, args: readonly Argument[]): boolean {
  return isAvailable(machine, mode) && mode.parameters.every((parameter, index) => accepts(parameter, args[index]));
}

function accepts(parameter: Parameter, arg: Argument): boolean {
  if (parameter.kind === "register") {
    return typeof arg === "number" && (arg >= firstVirtual || parameter.class.members.includes(arg));
  }
  return typeof arg !== "number" && (parameter.kind === "list" || acceptsConstant(parameter, arg));
}

export function acceptsConstant(parameter: ConstantParameter, { base, offset, modifier }: Immediate): boolean {
  if (isSlot(base)) return parameter.from === "zero";
  if (base !== null || modifier !== null) return (modifier ?? "") in parameter.relocations;
  if (parameter.from !== "zero") return false;
  const { min, max, multipleOf, excluded } = parameter;
  return offset >= min && offset <= max && offset % multipleOf === 0 && !excluded.includes(offset);
}
