/** Reads the actions of a rule or a routine. A new line or a semicolon ends each. */
import type { Action, Actions, Expression, Place, Send, Setting } from "../procedure.ts";
import type { Entry } from "./entry.ts";
import { expression, reference } from "./expressions.ts";
import { type Blamed, Scope } from "./scope.ts";
import { Tokens } from "./tokens.ts";

export function readActions(entry: Entry, scope: Scope): Actions {
  return actionsUntil("", new Tokens(entry), scope);
}

export function withLocals(outer: Scope, names: readonly string[], blamed: Blamed): Scope {
  const scope = new Scope(outer);
  for (const name of names) {
    scope.define(name, { kind: "value", place: { space: "local", name, bits: 16, count: null } }, blamed);
  }
  return scope;
}

export function settingOf(name: string, scope: Scope, blamed: Blamed, value: () => Expression): Setting {
  const { field } = scope.need(name, "field", blamed);
  if (field.count !== null) blamed.fail(`'${name}' repeats, and cannot be set`, "send an array as the data instead");
  return [field, value()];
}

function actionsUntil(end: string, tokens: Tokens, scope: Scope): Actions {
  const actions: Action[] = [];
  while (!tokens.accept(end)) {
    if (tokens.accept("\n", ";")) continue;
    actions.push(action(tokens, scope));
    if (tokens.peek() !== end && !tokens.accept("\n", ";")) tokens.expect(end || "\n");
  }
  return actions;
}

function block(tokens: Tokens, scope: Scope): Actions {
  tokens.expect("{");
  return tokens.nested(() => actionsUntil("}", tokens, scope));
}

function action(tokens: Tokens, scope: Scope): Action {
  const word = tokens.next();
  switch (word) {
    case "if": {
      const [condition, yes] = [expression(tokens, scope), block(tokens, scope)];
      if (!tokens.accept("else")) return { kind: "if", condition, yes, no: [] };
      const no = tokens.peek() === "if" ? [tokens.nested(() => action(tokens, scope))] : block(tokens, scope);
      return { kind: "if", condition, yes, no };
    }
    case "for": {
      const name = tokens.next();
      const inner = withLocals(scope, [name], tokens);
      tokens.expect("below");
      return { kind: "for", name, limit: expression(tokens, scope), body: block(tokens, inner) };
    }
    case "start":
    case "stop":
      return { kind: word, timer: scope.need(tokens.next(), "timer", tokens).timer };
    case "goto":
    case "signal":
    case "drop": {
      const kind = ({ goto: "state", signal: "signal", drop: "cause" } as const)[word];
      return { kind: word, number: scope.need(tokens.next(), kind, tokens).number };
    }
    case "release":
      return { kind: word, count: expression(tokens, scope) };
    case "deliver":
      return { kind: word, from: tokens.accept("from") ? expression(tokens, scope) : null };
    case "send":
      return send(tokens, scope);
    default:
      return /^[A-Za-z]/.test(word) ? callOrAssignment(word, tokens, scope) : tokens.expected("an action");
  }
}

function callOrAssignment(name: string, tokens: Tokens, scope: Scope): Action {
  const meaning = scope.find(name) ?? scope.unknown(name, tokens, "a routine can call only those above it");
  if (meaning.kind === "routine") {
    const { routine } = meaning;
    const args = listed(tokens, () => expression(tokens, scope));
    if (args.length === routine.parameters.length) return { kind: "call", routine, args };
    return tokens.fail(`'${name}' takes ${routine.parameters.length} arguments, not ${args.length}`);
  }
  const to = reference(tokens, scope, scope.need(name, "variable", tokens).place);
  tokens.expect("=");
  return { kind: "assign", to, value: expression(tokens, scope) };
}

function send(tokens: Tokens, scope: Scope): Send {
  const isNamed = /^\w/.test(tokens.peek()) && tokens.peek() !== "with";
  const variant = isNamed ? scope.need(tokens.next(), "variant", tokens).variant : null;
  const settings = listed(tokens, () =>
    settingOf(tokens.next(), scope, tokens, () => {
      tokens.expect("=");
      return expression(tokens, scope);
    }),
  );
  return { kind: "send", variant, settings, data: tokens.accept("with") ? dataOf(tokens, scope) : null };
}

function dataOf(tokens: Tokens, scope: Scope): Send["data"] {
  if (tokens.accept("queue")) {
    const queue: Place = { space: "given", name: "queue", bits: 8, count: 1 };
    return { queued: reference(tokens, scope, queue).index as Expression };
  }
  const { place } = scope.need(tokens.next(), "variable", tokens);
  return place.count === null ? tokens.fail(`'${place.name}' is not an array`) : { array: place };
}

/** What stands in parentheses, if there are any. */
function listed<Item>(tokens: Tokens, read: () => Item): Item[] {
  if (!tokens.accept("(") || tokens.accept(")")) return [];
  const items = [read()];
  while (tokens.accept(",")) items.push(read());
  tokens.expect(")");
  return items;
}
