import type { Convention, Modifier, Register, SystemInterface } from "../../model/index.ts";
import { meaningOf } from "../notation/expressions.ts";
import { parseTerm } from "../notation/parse.ts";
import { Scope } from "../notation/scope.ts";
import { settle } from "../notation/value.ts";
import type { Entry } from "../source/entry.ts";
import { type Context, readNeeds } from "./context.ts";

/** Each is a function of `x`. */
export function readModifiers(context: Context): Modifier[] {
  return context.faults.map(context.root.fields("modifiers"), ({ key, value }) => {
    const scope = new Scope(context);
    scope.bind("x", { kind: "parameter", bits: scope.addressBits, index: 0 });
    return { name: key.text, value: settle(meaningOf(parseTerm(value.phrase), scope), scope.addressBits) };
  });
}

export function readSystem({ root, registerFile }: Context): SystemInterface {
  const system = root.need("system");
  const register = ({ phrase }: Entry): Register => registerFile.named(phrase);
  const [trap, argumentList] = [system.need("trap"), system.get("argumentList")];
  return {
    ...(system.plain() as Pick<SystemInterface, "calls" | "constants" | "entryCall">),
    trap: { name: trap.need("name").text, code: trap.integer("code") ?? null },
    stackPointer: register(system.need("stackPointer")),
    number: system.list("number").map(register)[0] ?? null,
    arguments: system.list("arguments").map(register),
    result: register(system.need("result")),
    failure: system.list("failure").map(register)[0] ?? null,
    ...(argumentList && { argumentList: register(argumentList) }),
  };
}

/** Conventions pass through as data, once the names in them have been checked. */
export function readConventions(context: Context): Record<string, Convention> {
  const { root, faults, registerFile } = context;
  const conventions = root.fields("conventions");
  const names = conventions.map(({ key }) => key.text);
  const chosen = [root, ...root.fields("variants").map(({ value }) => value)].flatMap((it) => it.list("convention"));
  faults.map(chosen, ({ phrase }) => names.includes(phrase.text) || phrase.unknown("convention", names));
  for (const { value: convention } of conventions) {
    const placements = [convention.need("arguments"), convention.need("results")];
    const rules = placements.flatMap((placement) => placement.list("rules"));
    const registers = [
      ...["stackPointer", "framePointer", "allocatable", "preserved", "scratch"].flatMap((key) => convention.list(key)),
      ...convention.fields("resultAddress").map(({ value }) => value),
      ...placements.flatMap((it) => it.fields("lists").flatMap(({ key }) => it.need("lists").list(key.text))),
      ...rules.flatMap((rule) => rule.list("to")).flatMap((choice) => choice.list("alsoIn")),
    ];
    faults.map(registers, ({ phrase }) => registerFile.named(phrase));
    faults.map(rules, (rule) => readNeeds(context, rule));
    faults.map(placements, checkListNames);
  }
  return Object.fromEntries(conventions.map(({ key, value }) => [key.text, value.plain() as Convention]));
}

function checkListNames(placement: Entry): void {
  const known = [...placement.fields("lists").map(({ key }) => key.text), "stack", "memory"];
  const choices = placement.list("rules").flatMap((rule) => rule.list("to"));
  for (const { phrase } of choices.flatMap((choice) => [...choice.list("in"), ...choice.list("retires")])) {
    if (!known.includes(phrase.text)) phrase.unknown("list", known);
  }
}
