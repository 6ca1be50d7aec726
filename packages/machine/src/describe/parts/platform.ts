import type { Interrupt, Modifier, Register, Statement, SystemInterface } from "../../model/index.ts";
import { expressionOf, meaningOf } from "../notation/expressions.ts";
import { parseBlock, parseTerm } from "../notation/parse.ts";
import { Scope } from "../notation/scope.ts";
import { statementsOf } from "../notation/statements.ts";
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

export function readSystem(context: Context): SystemInterface {
  const { root, registerFile } = context;
  const system = root.need("system");
  const register = ({ phrase }: Entry): Register => registerFile.named(phrase);
  const [trap, argumentList, interrupt] = [system.need("trap"), system.get("argumentList"), system.get("interrupt")];
  return {
    ...(system.plain() as Pick<SystemInterface, "calls" | "constants" | "entryCall">),
    trap: { name: trap.need("name").text, code: trap.integer("code") ?? null },
    stackPointer: register(system.need("stackPointer")),
    number: system.list("number").map(register)[0] ?? null,
    arguments: system.list("arguments").map(register),
    result: register(system.need("result")),
    failure: system.list("failure").map(register)[0] ?? null,
    ...(argumentList && { argumentList: register(argumentList) }),
    ...(interrupt && { interrupt: readInterrupt(context, interrupt) }),
  };
}

function readInterrupt(context: Context, entry: Entry): Interrupt {
  const statements = (key: string, scope = new Scope(context)): Statement[] =>
    entry.list(key).flatMap(({ phrase }) => statementsOf(parseBlock(phrase), scope));
  const withHandler = new Scope(context);
  withHandler.bind("handler", { kind: "parameter", bits: withHandler.addressBits, index: 0 });
  return {
    user: statements("user"),
    supervisor: statements("supervisor"),
    allowed: expressionOf(parseTerm(entry.need("allowed").phrase), 1, new Scope(context)),
    effect: statements("effect", withHandler),
  };
}
