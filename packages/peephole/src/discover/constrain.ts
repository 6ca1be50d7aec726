/**
 * Finds an idiom's constraints by running both sides on terms: with each mode and register in turn, with two operands
 * in memory, where they may overlap, and with two operands that share a register.
 */
import { type Description, hasSideEffects, type Mode, type Register, summaryOf } from "@passloom/machine";
import type { Guard, RegisterPattern, RewriteRule, RuleVariable } from "@passloom/machine/rewrite";
import { readsPointer } from "../flow/usage.ts";
import { takes } from "../recognise/operands.ts";
import { type Choice, holds } from "./instances.ts";
import { spareRegister } from "./subjects.ts";

/** None if the idiom held only for its samples. Two if operands with side effects need guards that others do not. */
export function constrain(machine: Description, draft: RewriteRule): RewriteRule[] {
  if (!holds(machine, draft, [])) return [];
  let rule = keeping(draft, (variable, choice) => holds(machine, draft, [{ variable, ...choice }]));
  for (const [one, other] of pairsOf(rule.variables.map((_, index) => index))) {
    const [first, second] = [one, other].map((it) =>
      typicalChoices(rule, it).filter(({ mode }) => mode?.kind === "memory"),
    );
    if (first.every((a) => second.every((b) => holds(machine, rule, [a, b])))) continue;
    rule = keeping(rule, (variable, { mode }) => variable !== one || mode?.kind !== "memory");
  }
  const plain = keeping(rule, (_, { mode }) => !mode || !hasSideEffects(mode));
  const [all, few] = [rule, plain].map((it) => (isEmpty(it) ? null : { ...it, guards: guardsFor(machine, it) }));
  return [all, few?.guards.length === all?.guards.length ? null : few].filter((it) => it !== null);
}

function keeping(
  rule: RewriteRule,
  isKept: (variable: number, choice: Omit<Choice, "variable">) => boolean,
): RewriteRule {
  const variables = rule.variables.map((it, index): RuleVariable => {
    if (it.kind === "operand") return { ...it, modes: it.modes.filter((mode) => isKept(index, { mode })) };
    return it.kind === "register"
      ? { ...it, members: it.members.filter((register) => isKept(index, { register })) }
      : it;
  });
  return { ...rule, variables };
}

function isEmpty({ variables }: RewriteRule): boolean {
  return variables.some((it) => it.kind !== "constant" && (it.kind === "operand" ? it.modes : it.members).length === 0);
}

/** Keeps apart each two variables, or a variable and a fixed register, that must not share a register. */
function guardsFor(machine: Description, rule: RewriteRule): Guard[] {
  const lines = [...rule.before, ...rule.after].flat();
  const named = lines.flatMap(({ operands }) => operands.flatMap((it) => ("args" in it ? it.args : [])));
  const fixed = new Set([
    ...named.flatMap((it) => ("register" in it ? it.register : [])),
    ...lines.flatMap(({ form }) => [...summaryOf(form).fixedReads, ...summaryOf(form).fixedWrites]),
  ]);
  const places: RegisterPattern[] = [
    ...rule.variables.flatMap(({ kind }, variable) => (kind === "constant" ? [] : { variable })),
    ...[...fixed].map((register) => ({ register })),
  ];
  const canBe = ({ variable, mode }: Choice, register: Register): boolean => {
    const declared = rule.variables[variable];
    if (declared.kind === "register") return declared.members.includes(register);
    return mode?.parameters.some((it) => takes(it, register)) ?? false;
  };
  const clash = (one: RegisterPattern, other: RegisterPattern): boolean =>
    "variable" in one &&
    typicalChoices(rule, one.variable).some((a) => {
      if ("register" in other) return canBe(a, other.register) && !holds(machine, rule, [{ ...a, ...other }]);
      return typicalChoices(rule, other.variable).some((b) => {
        const both = machine.registers.map((_, it) => it).filter((it) => canBe(a, it) && canBe(b, it));
        const register = spareRegister(machine, both, []);
        return (
          register !== undefined &&
          !holds(machine, rule, [
            { ...a, register },
            { ...b, register },
          ])
        );
      });
    });
  return pairsOf(places).flatMap(([one, other]) => (clash(one, other) ? { kind: "apart", one, other } : []));
}

/** One mode of each sort. */
function typicalChoices({ variables }: RewriteRule, variable: number): Choice[] {
  const declared = variables[variable];
  if (declared.kind !== "operand") return [{ variable }];
  const sortOf = (mode: Mode): string => {
    const classes = mode.parameters.map((it) => (it.kind === "register" ? it.class.id : ""));
    return [mode.kind, mode.before.length, mode.after.length, readsPointer(mode), classes.join("")].join();
  };
  return [...new Map(declared.modes.toReversed().map((mode) => [sortOf(mode), { variable, mode }])).values()];
}

function pairsOf<Item>(items: readonly Item[]): [Item, Item][] {
  return items.flatMap((one, index) => items.slice(index + 1).map((other): [Item, Item] => [one, other]));
}
