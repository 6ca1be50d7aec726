/** Makes instructions of a rule's lines. */
import {
  type Argument,
  acceptsConstant,
  type Description,
  type Form,
  type Goal,
  immediate,
  isBlock,
  MachineInstruction,
  type Operand,
  type Parameter,
  summaryOf,
} from "@passloom/machine";
import type { ArgumentPattern, InstructionPattern, LinePattern, RewriteRule } from "@passloom/machine/rewrite";
import { priceOf } from "../price.ts";
import { holdsAddress, takes } from "../recognise/operands.ts";
import { reachesAnywhere } from "../recognise/repertory.ts";
import type { Bindings } from "./bind.ts";

/** The cheapest reading of a line that can be encoded. */
export function instantiate(
  machine: Description,
  goal: Goal,
  rule: RewriteRule,
  line: LinePattern,
  bindings: Bindings,
): MachineInstruction | null {
  const fitting = line.flatMap((reading) => fitted(machine, rule, reading, bindings) ?? []);
  return fitting.sort((one, other) => priceOf(goal, one) - priceOf(goal, other))[0] ?? null;
}

export function argumentOf(pattern: ArgumentPattern, bindings: Bindings): Argument {
  if ("variable" in pattern) return bindings[pattern.variable] as Argument;
  return "register" in pattern ? pattern.register : immediate(pattern.number);
}

function fitted(
  machine: Description,
  { variables }: RewriteRule,
  { form, operands }: InstructionPattern,
  bindings: Bindings,
): MachineInstruction | null {
  const made = operands.map((it, at): Operand | null => {
    if ("variable" in it) {
      const operand = bindings[it.variable] as Operand;
      return form.operands[at].modes.includes(operand.mode) ? operand : null;
    }
    const args = it.args.map((arg, index) => {
      const variable = "variable" in arg ? variables[arg.variable] : null;
      const bits = variable?.kind === "constant" ? variable.bits : null;
      return fit(machine, form, it.mode.parameters[index], argumentOf(arg, bindings), bits);
    });
    return args.every((arg) => arg !== null) ? { mode: it.mode, args } : null;
  });
  return made.every((it) => it !== null) ? new MachineInstruction(form, made) : null;
}

/** A variable of so many `bits` may also be read as unsigned. */
function fit(
  machine: Description,
  form: Form,
  parameter: Parameter,
  arg: Argument,
  bits: number | null,
): Argument | null {
  if (typeof arg === "number") return takes(parameter, arg) ? arg : null;
  const readings =
    bits !== null && arg.offset < 0 && !arg.base ? [arg, { ...arg, offset: arg.offset + 2 ** bits }] : [arg];
  if (parameter.kind !== "constant") return readings.find((it) => it.offset >= 0 && !it.base) ?? null;
  if (arg.base === null) return readings.find((it) => acceptsConstant(parameter, it)) ?? null;
  const isRelaxed = isBlock(arg.base) && summaryOf(form).control !== "none" && reachesAnywhere(machine, form);
  return (isRelaxed ? acceptsConstant(parameter, arg) : holdsAddress(machine, parameter, arg)) ? arg : null;
}
