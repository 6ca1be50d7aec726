/** Reads the section `procedure`. */
import type { Action, Procedure, Rule, Timer, Trial, Variable } from "../procedure.ts";
import { readActions, settingOf, withLocals } from "./actions.ts";
import type { Entry } from "./entry.ts";
import { largest, readExpression, readNumber } from "./expressions.ts";
import type { Section } from "./layers.ts";
import { given, type Meaning, type Scope } from "./scope.ts";

/** Gives the number that the user has set for a name, or else the one written. */
export type Overridden = (name: string, written: number, most: number) => number;

const builtInEvents = ["frame", "dropped", "line_free"];
const givens = [...["length", "queued", "state", "cause"].map((name) => given(name)), given("data", 1)];

export function readProcedure(section: Section, outer: Scope, overridden: Overridden): Procedure {
  const scope = outer.giving(...givens);
  const names = (entries: readonly Entry[], meaning: (number: number) => Meaning): string[] =>
    entries.map((entry, number) => {
      scope.define(entry.text, meaning(number), entry);
      return entry.text;
    });
  const states = names(section.need("states").children, (number) => ({ kind: "state", number }));
  const signals = names(section.all("signals"), (number) => ({ kind: "signal", number }));
  const requests = names(section.all("requests"), () => ({ kind: "request" }));
  const [variables, shared] = (["variables", "shared"] as const).map((space) =>
    section.all(space).map((entry) => readVariable(entry, space, scope, overridden)),
  );
  const timers = section.all("timers").map((entry) => readTimer(entry, scope));
  const defaults = section
    .all("sends")
    .map((entry) => settingOf(entry.name, scope, entry.key as Entry, () => readExpression(entry, scope)));
  for (const entry of section.all("routines")) readRoutine(entry, scope);
  const size = (key: string, most: number): number =>
    readNumber(section.need("queue").get(key) as Entry, scope, 1, most);
  return {
    ...{ states, signals, requests, variables, shared, timers, defaults },
    queue: { frames: size("frames", 256), bytes: size("bytes", 0x7fff) },
    rules: section.need("rules").children.map((entry) => readRule(entry, scope)),
    trial: readTrial(section.get("link"), scope),
  };
}

function readVariable(entry: Entry, space: Variable["space"], scope: Scope, overridden: Overridden): Variable {
  const [bytes, written] = [entry.get("bytes"), entry.isMapping ? entry.get("initial") : entry];
  const bits = bytes ? 8 : Number(entry.get("bits")?.value ?? 16);
  const most = largest >>> (32 - bits);
  const initial = overridden(entry.name, written ? readNumber(written, scope, 0, most) : 0, most);
  const place = { space, name: entry.name, bits, count: bytes ? readNumber(bytes, scope, 1, 0x4000) : null, initial };
  scope.define(entry.name, { kind: "variable", place }, entry.key as Entry);
  return place;
}

function readTimer(entry: Entry, scope: Scope): Timer {
  const timer = { name: entry.name, milliseconds: readExpression(entry, scope) };
  scope.define(entry.name, { kind: "timer", timer }, entry.key as Entry);
  return timer;
}

/** A routine is defined only once it has been read, so none can be recursive. */
function readRoutine(entry: Entry, scope: Scope): void {
  const key = entry.key as Entry;
  const [, name, list = ""] =
    /^(\w+)\s*(?:\((.*)\))?$/.exec(key.text) ?? key.fail("expected NAME or NAME(PARAMETER, ...)");
  const parameters = list.split(",").flatMap((each) => each.trim() || []);
  const routine = { name, parameters, body: readActions(entry, withLocals(scope, parameters, key)) };
  scope.define(name, { kind: "routine", routine }, key);
}

function readRule(entry: Entry, scope: Scope): Rule {
  const [states, on, test, actions, next] = ["in", "on", "if", "do", "to"].map((key) => entry.get(key));
  const stateOf = (name: Entry): number => scope.need(name.text, "state", name).number;
  const isEvent = ({ text }: Entry): boolean =>
    builtInEvents.includes(text) || ["timer", "request"].includes(scope.find(text)?.kind ?? "");
  const variantOf = (name: Entry): Rule["variants"][number] => {
    const hint = `an event is a variant, a timer, a request, or one of ${builtInEvents.join(", ")}`;
    if (!scope.find(name.text)) scope.unknown(name.text, name, hint);
    return scope.need(name.text, "variant", name).variant;
  };
  const events = on?.each ?? [];
  const move: Action[] = next ? [{ kind: "goto", number: stateOf(next) }] : [];
  return {
    states: states?.each.map(stateOf) ?? [],
    events: events.filter(isEvent).map(({ text }) => text),
    variants: events.filter((name) => !isEvent(name)).map(variantOf),
    condition: test ? readExpression(test, scope) : null,
    actions: [...(actions ? readActions(actions, scope) : []), ...move],
  };
}

function readTrial(entry: Entry | undefined, scope: Scope): Trial {
  const stationOf = (index: number): Trial["stations"][number] => {
    const part = (key: string): Entry[] => entry?.get("stations")?.children[index].get(key)?.children ?? [];
    for (const { name, key } of part("set")) scope.need(name, "variable", key as Entry);
    for (const request of part("requests")) scope.need(request.text, "request", request);
    const set = new Map(part("set").map(({ name, value }) => [name, Number(value)]));
    return { set, requests: part("requests").map(({ text }) => text) };
  };
  const awaits = entry?.get("awaits");
  return {
    stations: [stationOf(0), stationOf(1)],
    awaited: awaits ? scope.need(awaits.text, "signal", awaits).number : null,
    isReliable: entry?.get("reliable")?.value !== false,
  };
}
