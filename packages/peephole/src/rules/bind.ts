/** Matches a rule's `before` against instructions, and checks its guards. */

import {
  type Argument,
  type Description,
  type Expression,
  evaluate,
  immediate,
  leavesOf,
  type MachineInstruction,
  type Operand,
  type Parameter,
  type Register,
} from "@passloom/machine";
import type { ArgumentPattern, InstructionPattern, RegisterPattern, RewriteRule } from "@passloom/machine/rewrite";
import type { Live } from "../flow/liveness.ts";
import { isNumber } from "../numbers.ts";
import { remembered } from "../remembered.ts";
import { maskOf } from "../symbolic/term.ts";

/** By variable. A number is held in its signed reading. */
export type Bindings = (Argument | Operand | undefined)[];

export function bind(machine: Description, rule: RewriteRule, code: readonly MachineInstruction[]): Bindings | null {
  const bindings: Bindings = [];
  const matches = rule.before.every((readings, at) => {
    const reading = readings.find((it) => hasShape(it, code[at]));
    return reading !== undefined && bindLine(rule, reading, code[at], bindings);
  });
  return matches &&
    compute(rule, bindings) &&
    rule.guards.every((guard) =>
      guard.kind === "holds"
        ? numberOf(guard.condition, bindings) === 1n
        : areApart(machine, registersOf(guard.one, bindings), registersOf(guard.other, bindings)),
    )
    ? bindings
    : null;
}

export function isDeadEnough(
  { registers }: Description,
  { dead }: RewriteRule,
  bindings: Bindings,
  live: Live,
): boolean {
  return dead.every(({ place, from }) => {
    const [register] = registersOf(place, bindings);
    const { parts } = registers[register];
    return parts.length > 0
      ? parts.every((it) => live[it] === 0)
      : (live[register] & ~maskOf(Math.min(from, 31))) === 0;
  });
}

function hasShape({ form, operands }: InstructionPattern, instruction: MachineInstruction): boolean {
  return (
    form === instruction.form &&
    operands.every((it, at) => !("mode" in it) || it.mode === instruction.operands[at].mode)
  );
}

function bindLine(
  rule: RewriteRule,
  pattern: InstructionPattern,
  { operands }: MachineInstruction,
  bindings: Bindings,
): boolean {
  return pattern.operands.every((it, at) => {
    const { mode, args } = operands[at];
    if ("mode" in it)
      return it.args.every((arg, index) => bindArgument(rule, arg, args[index], mode.parameters[index], bindings));
    const variable = rule.variables[it.variable];
    bindings[it.variable] ??= operands[at];
    const bound = bindings[it.variable] as Operand;
    const isSame = bound.mode === mode && args.every((arg, index) => areEqual(arg, bound.args[index]));
    return isSame && variable.kind === "operand" && variable.modes.includes(mode);
  });
}

function bindArgument(
  rule: RewriteRule,
  pattern: ArgumentPattern,
  arg: Argument,
  parameter: Parameter,
  bindings: Bindings,
): boolean {
  if ("register" in pattern) return arg === pattern.register;
  if ("number" in pattern) {
    const bits = parameter.kind === "constant" ? parameter.bits : 32;
    return isNumber(arg) && (arg.offset - pattern.number) % 2 ** bits === 0;
  }
  const variable = rule.variables[pattern.variable];
  let value = arg;
  if (variable.kind === "register" && !variable.members.includes(arg as Register)) return false;
  if (variable.kind === "constant" && isNumber(arg)) {
    const range = 2 ** variable.bits;
    if (arg.offset < -range / 2 || arg.offset >= range) return false;
    if (arg.offset >= range / 2) value = immediate(arg.offset - range);
  } else if (variable.kind === "constant" && parameter.kind === "constant" && variable.bits < parameter.bits)
    return false;
  bindings[pattern.variable] ??= value;
  return areEqual(bindings[pattern.variable] as Argument, value);
}

function compute({ variables }: RewriteRule, bindings: Bindings): boolean {
  return variables.every((variable, index) => {
    if (variable.kind !== "constant" || !variable.value) return true;
    const value = numberOf(variable.value, bindings);
    const number = value === null ? NaN : Number(BigInt.asIntN(variable.bits, value));
    bindings[index] ??= immediate(number);
    return Number.isSafeInteger(number) && areEqual(bindings[index] as Argument, immediate(number));
  });
}

const leavesIn = remembered(leavesOf);

/** Gives null where it depends on a symbol. */
function numberOf(expression: Expression, bindings: Bindings): bigint | null {
  const isKnown = (leaf: Expression): boolean =>
    leaf.kind !== "parameter" || isNumber(bindings[leaf.index] as Argument);
  if (!leavesIn(expression).every(isKnown)) return null;
  return evaluate(expression, (leaf) => {
    const bound = bindings["index" in leaf ? (leaf.index as number) : 0] as Argument;
    return BigInt(typeof bound === "number" ? bound : bound.offset);
  });
}

function registersOf(place: RegisterPattern, bindings: Bindings): Register[] {
  const bound = "register" in place ? place.register : (bindings[place.variable] as Register | Operand);
  return typeof bound === "number" ? [bound] : bound.args.filter((arg) => typeof arg === "number");
}

function areApart({ registers }: Description, one: readonly Register[], other: readonly Register[]): boolean {
  return one.every((register) => !other.some((it) => registers[register].overlaps.includes(it)));
}

function areEqual(one: Argument, other: Argument): boolean {
  if (typeof one === "number" || typeof other === "number") return one === other;
  return one.base === other.base && one.offset === other.offset && one.modifier === other.modifier;
}
