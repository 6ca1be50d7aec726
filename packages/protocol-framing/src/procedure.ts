/** A link procedure once it has been read: a state table, and the small language of its conditions and actions. */
import type { Field, Variant } from "./protocol.ts";

/** Something that holds a number, or `count` of them. */
export interface Place {
  readonly space: "fields" | "variables" | "shared" | "timers" | "local" | "given";
  readonly name: string;
  readonly bits: number;
  readonly count: number | null;
}

export type Operator = (typeof precedence)[number][number];

/** The loosest first. Unlike C's, comparisons are looser than the bitwise operators. */
export const precedence = [
  ["||"],
  ["&&"],
  ["==", "!=", "<", "<=", ">", ">="],
  ["|"],
  ["^"],
  ["&"],
  ["<<", ">>"],
  ["+", "-"],
  ["*", "/", "%"],
] as const;

export type Reference = { readonly kind: "place"; readonly place: Place; readonly index: Expression | null };

export type Expression =
  | { readonly kind: "number"; readonly value: number }
  | Reference
  | { readonly kind: "not"; readonly operand: Expression }
  | { readonly kind: "binary"; readonly operator: Operator; readonly left: Expression; readonly right: Expression };

export type Setting = readonly [Field, Expression];

export interface Send {
  readonly kind: "send";
  readonly variant: Variant | null;
  readonly settings: readonly Setting[];
  readonly data: { readonly queued: Expression } | { readonly array: Place } | null;
}

export type Action =
  | { readonly kind: "assign"; readonly to: Reference; readonly value: Expression }
  | { readonly kind: "if"; readonly condition: Expression; readonly yes: Actions; readonly no: Actions }
  | { readonly kind: "for"; readonly name: string; readonly limit: Expression; readonly body: Actions }
  | { readonly kind: "call"; readonly routine: Subroutine; readonly args: readonly Expression[] }
  | { readonly kind: "start" | "stop"; readonly timer: Timer }
  | { readonly kind: "goto" | "signal" | "drop"; readonly number: number }
  | { readonly kind: "release"; readonly count: Expression }
  | { readonly kind: "deliver"; readonly from: Expression | null }
  | Send;

export type Actions = readonly Action[];

export interface Subroutine {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly body: Actions;
}

export interface Timer {
  readonly name: string;
  readonly milliseconds: Expression;
}

export interface Variable extends Place {
  readonly initial: number;
}

/** A row of the table. Of those that fit an event, the first is taken. */
export interface Rule {
  /** Empty for every state. */
  readonly states: readonly number[];
  /** Timers, requests, `frame`, `dropped` and `line_free`. */
  readonly events: readonly string[];
  /** Frames of these variants, besides those events. */
  readonly variants: readonly Variant[];
  readonly condition: Expression | null;
  readonly actions: Actions;
}

/** How `frame link` sets up two stations. */
export interface Trial {
  readonly stations: readonly { readonly set: ReadonlyMap<string, number>; readonly requests: readonly string[] }[];
  /** The signal that both give before data is offered. */
  readonly awaited: number | null;
  readonly isReliable: boolean;
}

export interface Procedure {
  /** The first is the initial one. */
  readonly states: readonly string[];
  readonly variables: readonly Variable[];
  /** The variables that the stations of one node have in common. */
  readonly shared: readonly Variable[];
  readonly timers: readonly Timer[];
  readonly requests: readonly string[];
  readonly signals: readonly string[];
  readonly queue: { readonly frames: number; readonly bytes: number };
  /** The fields of every frame that is sent, unless its `send` says otherwise. */
  readonly defaults: readonly Setting[];
  readonly rules: readonly Rule[];
  readonly trial: Trial;
}
