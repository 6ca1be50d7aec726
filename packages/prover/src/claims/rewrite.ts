/** States what a rewrite rule or an idiom claims. */
import type { Description, Expression, OperandClass, Parameter } from "@passloom/machine";
import type { ArgumentPattern, LinePattern, OperandPattern, RewriteRule } from "@passloom/machine/rewrite";
import type { SomeArgument, SomeInstruction, SomeOperand } from "../execution/code.ts";
import { fixedRegister, isAmong, type SomeRegister } from "../execution/registers.ts";
import { runSequence } from "../execution/sequence.ts";
import { Start } from "../execution/state.ts";
import { zext } from "../terms/bits.ts";
import { any, implies, truth } from "../terms/logic.ts";
import { applyTo } from "../terms/operators.ts";
import { constant, type Term, variable } from "../terms/term.ts";
import { faultsBetween } from "./compare.ts";
import type { Equivalence } from "./settle.ts";
import { Unknowns } from "./unknowns.ts";

type Binding = SomeRegister | SomeOperand | Term;

export function rewriteClaim(machine: Description, rule: RewriteRule): Equivalence {
  const unknowns = new Unknowns(machine);
  const bindings: Binding[] = [];
  const bound = (pattern: ArgumentPattern): Binding => {
    if ("number" in pattern) return constant(64, pattern.number);
    return "variable" in pattern ? bindings[pattern.variable] : fixedRegister(pattern.register);
  };
  const termOf = (expression: Expression): Term =>
    applyTo(expression, (leaf) => {
      const binding = bindings[(leaf as Expression & { kind: "parameter" | "identity" }).index];
      return zext(leaf.kind === "identity" ? (binding as SomeRegister).id : (binding as Term), leaf.bits);
    });

  /** Each reading that fits may be the one that is used. */
  function instructionOf(readings: LinePattern): SomeInstruction {
    return unknowns.oneOf(readings.length).map((when, index) => {
      const { form, operands } = readings[index];
      const demand = (fits: Term): void => unknowns.assume(implies(when, fits));
      return { when, form, operands: operands.map((it, at) => operandOf(it, form.operands[at], demand)) };
    });
  }

  function operandOf(pattern: OperandPattern, { modes }: OperandClass, demand: (fits: Term) => void): SomeOperand {
    if ("mode" in pattern) {
      const { mode } = pattern;
      const args = pattern.args.map((arg, index) => argumentOf(bound(arg), mode.parameters[index], demand));
      return [{ when: truth(true), mode, args }];
    }
    const choices = bindings[pattern.variable] as SomeOperand;
    const taken = choices.filter(({ mode }) => modes.includes(mode));
    if (taken.length < choices.length) demand(any(taken.map(({ when }) => when)));
    return taken.length > 0 ? taken : choices;
  }

  function argumentOf(binding: Binding, parameter: Parameter, demand: (fits: Term) => void): SomeArgument {
    if (parameter.kind === "register") {
      demand(isAmong(binding as SomeRegister, parameter.class.members));
      return binding as SomeRegister;
    }
    const { fits, arg } = unknowns.fit(binding as Term, parameter);
    demand(fits);
    return arg;
  }

  for (const [index, it] of rule.variables.entries()) {
    if (it.kind === "register") bindings.push(unknowns.register(it.name, it.members));
    else if (it.kind === "operand") bindings.push(unknowns.operand(it.name, it.modes));
    else bindings.push(it.value ? termOf(it.value) : variable(`constant ${index}`, it.bits, 1));
  }
  for (const guard of rule.guards) {
    if (guard.kind === "holds") unknowns.assume(termOf(guard.condition));
    else
      unknowns.assumeApart(
        bound(guard.one) as SomeRegister | SomeOperand,
        bound(guard.other) as SomeRegister | SomeOperand,
      );
  }
  const start = new Start(machine);
  const [before, after] = [rule.before, rule.after].map((lines) => runSequence(start, lines.map(instructionOf)));
  const dead = rule.dead.map(({ place, from }) => ({ register: bound(place) as SomeRegister, from }));
  return { unknowns, before, after, faults: faultsBetween(before, after, dead) };
}
