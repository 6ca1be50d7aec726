import { type Argument, copy, type Immediate, type MachineInstruction, type Operand } from "../code/index.ts";
import type { Mode, Register, RegisterParameter } from "../model/index.ts";
import type { Binding, Input, Match } from "./match.ts";

/** Where the registers for a match come from. */
export interface RegisterSource {
  input(input: Input): Register;
  temporary(parameter: RegisterParameter, bits: number): Register;
}

/**
 * The code of a match. `target` is the register that it assigns or pushes with, the label that it branches to, or the
 * number of arguments that it calls with.
 */
export function realise(
  match: Match,
  target: Register | Immediate | null,
  source: RegisterSource,
): MachineInstruction[] {
  const { pattern, bindings, modes } = match;
  const code: MachineInstruction[] = [];
  const operands = modes.map((mode, index): Operand => {
    const binding = bindings[index];
    if (index !== pattern.target || target === null) {
      return binding ? operandOf(binding, source, code) : { mode, args: [temporaryFor(mode, source)] };
    }
    if (binding) code.push(copy(target as Register, source.input(binding.args[0] as Input)));
    return { mode, args: [target] };
  });
  const own = pattern.recipe.expand(operands);
  return code.length === 0 ? own : [...code, ...own];
}

/** The operand of a binding. Whatever must run first is added to `code`. */
export function operandOf({ mode, args, rule }: Binding, source: RegisterSource, code: MachineInstruction[]): Operand {
  const resolve = (arg: Input | Argument): Argument =>
    typeof arg === "object" && "term" in arg ? source.input(arg) : arg;
  if (!rule) return { mode, args: args.map((arg) => resolve(arg as Input | Argument)) };
  const operands = rule.modes.map((own, index) => {
    const arg = args[index];
    return { mode: own, args: [arg === undefined ? temporaryFor(own, source) : resolve(arg)] };
  });
  code.push(...rule.recipe.expand(operands));
  return { mode, args: rule.recipe.reach(operands).args };
}

function temporaryFor(mode: Mode, source: RegisterSource): Register {
  return source.temporary(mode.parameters[0] as RegisterParameter, mode.bits);
}
