import type { Modifier, Register, SystemInterface } from "../../model/index.ts";
import { meaningOf } from "../notation/expressions.ts";
import { parseTerm } from "../notation/parse.ts";
import { Scope } from "../notation/scope.ts";
import { settle } from "../notation/value.ts";
import type { Entry } from "../source/entry.ts";
import type { Context } from "./context.ts";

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
