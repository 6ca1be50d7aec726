import type { Expression, Place, Statement } from "../model/index.ts";

export interface Transfer {
  readonly place: Place;
  readonly value: Expression;
}

/** An effect as Bailey and Cattell write it: simultaneous transfers, each in terms of the state before. */
export interface Outcome {
  /** A conditional transfer selects between the new value and the old. Paths that trap are left out. */
  readonly transfers: readonly Transfer[];
  /** The conditions that decide whether it traps or how long it loops, and the values that it fetches in passing. */
  readonly consulted: readonly Expression[];
  readonly traps: boolean;
  /** With a loop, the transfers show only what is read and written. */
  readonly loops: boolean;
}

type Store = Map<string, Transfer>;

/** Runs an effect on symbols. */
export function outcomeOf(effect: readonly Statement[]): Outcome {
  const consulted: Expression[] = [];
  let traps = false;
  let loops = false;
  let anonymous = 0;

  /** Gives null for a path that always traps. */
  function run(statements: readonly Statement[], before: Store): Store | null {
    let store: Store | null = new Map(before);
    for (const statement of statements) {
      store = step(statement, store);
      if (!store) return null;
    }
    return store;
  }

  function step(statement: Statement, store: Store): Store | null {
    switch (statement.kind) {
      case "assign": {
        const { place } = statement;
        const value = substitute(statement.value, store);
        if (place.kind === "local") consulted.push(value);
        const located = place.kind === "memory" ? { ...place, address: substitute(place.address, store) } : place;
        return store.set(keyOf(place) ?? `#${anonymous++}`, { place: located, value });
      }
      case "if":
        return fork(statement.condition, statement.ifSet, statement.ifClear, store);
      case "while":
        loops = true;
        return fork(statement.condition, statement.body, [], store);
      case "trap":
        traps = true;
        return null;
      case "spend":
        return store;
    }
  }

  function fork(test: Expression, ifSet: readonly Statement[], ifClear: readonly Statement[], store: Store) {
    const condition = substitute(test, store);
    const [set, clear] = [run(ifSet, store), run(ifClear, store)];
    if (set && clear && !loops) return merge(condition, set, clear);
    consulted.push(condition);
    return set && clear ? merge(condition, set, clear) : (set ?? clear);
  }

  const transfers = [...(run(effect, new Map())?.values() ?? [])].filter(({ place }) => place.kind !== "local");
  return { transfers, consulted, traps, loops };
}

function keyOf(place: Place): string | null {
  if (place.kind === "register") return `register ${place.register}`;
  if (place.kind === "memory" || place.kind === "indexed") return null;
  return place.kind === "pc" ? "pc" : `${place.kind} ${place.index}`;
}

function substitute(expression: Expression, store: Store): Expression {
  switch (expression.kind) {
    case "register":
    case "local":
      return store.get(keyOf(expression) ?? "")?.value ?? expression;
    case "apply":
      return { ...expression, args: expression.args.map((arg) => substitute(arg, store)) };
    case "memory":
      return { ...expression, address: substitute(expression.address, store) };
    default:
      return expression;
  }
}

function merge(condition: Expression, ifSet: Store, ifClear: Store): Store {
  const merged: Store = new Map();
  for (const [key, { place }] of [...ifSet, ...ifClear]) {
    const unchanged: Expression = place.kind === "pc" ? { kind: "next", bits: place.bits } : place;
    const [set, clear] = [ifSet.get(key)?.value ?? unchanged, ifClear.get(key)?.value ?? unchanged];
    const choice: Expression = { kind: "apply", bits: place.bits, op: "select", args: [condition, set, clear] };
    merged.set(key, { place, value: set === clear ? set : choice });
  }
  return merged;
}

/** Everything in an expression that is not an application, once for each shared part. */
export function leavesOf(expression: Expression): Expression[] {
  const parts = new Set([expression]);
  for (const part of parts) {
    if (part.kind === "apply") for (const arg of part.args) parts.add(arg);
    if (part.kind === "memory") parts.add(part.address);
  }
  return [...parts].filter(({ kind }) => kind !== "apply");
}
