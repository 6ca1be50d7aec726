/** Checks one instance of a rule, by running both its sides on terms. */
import {
  type Description,
  immediate,
  MachineInstruction,
  type Mode,
  type Operand,
  type Register,
  summaryOf,
} from "@passloom/machine";
import type { LinePattern, RewriteRule } from "@passloom/machine/rewrite";
import { takes } from "../recognise/operands.ts";
import type { Bindings } from "../rules/bind.ts";
import { argumentOf } from "../rules/instantiate.ts";
import { Trace } from "../symbolic/trace.ts";
import { allLiveBut } from "./decompose.ts";
import { sampleLabel, spareRegister } from "./subjects.ts";

/** How to bind one variable: an operand's mode, and the register that it is or begins with. */
export interface Choice {
  readonly variable: number;
  readonly mode?: Mode;
  readonly register?: Register;
}

/** Variables that are not chosen get their first mode and registers of their own. Constants are symbols. */
export function holds(machine: Description, rule: RewriteRule, choices: readonly Choice[]): boolean {
  const used = choices.map(({ register }) => register);
  const fresh = (members: readonly Register[]): Register => {
    const register = spareRegister(machine, members, used) ?? members[0];
    used.push(register);
    return register;
  };
  const branches = rule.after.flat().filter(({ form }) => summaryOf(form).control !== "none");
  const inBranch = branches.flatMap(({ operands }) => operands.flatMap((it) => ("args" in it ? it.args : [])));
  const isLabel = (index: number): boolean => inBranch.some((arg) => "variable" in arg && arg.variable === index);
  const bindings: Bindings = rule.variables.map((it, index) => {
    const choice = choices.find(({ variable }) => variable === index);
    if (it.kind === "constant") return isLabel(index) ? sampleLabel : immediate(0, it.name);
    if (it.kind === "register") return choice?.register ?? fresh(it.members);
    const mode = choice?.mode ?? it.modes.find(({ kind }) => kind === "register") ?? it.modes[0];
    const shared = mode.parameters.findIndex((parameter) => takes(parameter, choice?.register ?? -1));
    const args = mode.parameters.map((parameter, at) => {
      if (parameter.kind !== "register") return immediate(0, `${it.name}${at}`);
      return at === shared ? (choice?.register as Register) : fresh(parameter.class.members);
    });
    return { mode, args };
  });
  const instructionOf = ([{ form, operands }]: LinePattern): MachineInstruction =>
    new MachineInstruction(
      form,
      operands.map((it) =>
        "variable" in it
          ? (bindings[it.variable] as Operand)
          : { mode: it.mode, args: it.args.map((arg) => argumentOf(arg, bindings)) },
      ),
    );
  const [before, after] = [rule.before, rule.after].map((lines) => new Trace(machine, lines.map(instructionOf)));
  const dead = rule.dead.flatMap(({ place }) => ("register" in place ? place.register : []));
  return before.agreesWith(after, allLiveBut(machine, dead));
}
