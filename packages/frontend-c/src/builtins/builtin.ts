import type { Position } from "@passloom/ir";
import type { Translation } from "../semantics/translation.ts";
import type { Expression } from "../syntax/tree.ts";

/** A built-in function, which the front end expands into ordinary expressions. */
export interface Builtin {
  /** The fewest and the most operands. */
  readonly arity: readonly [number, number];
  expand(unit: Translation, operands: readonly Expression[], position: Position): Expression;
}

/** By their names without `__builtin_`. */
export type Builtins = Readonly<Record<string, Builtin>>;

export function taking(fewest: number, expand: Builtin["expand"], most = fewest): Builtin {
  return { arity: [fewest, most], expand };
}

/** The endings by which a family's members name their types. */
export const integerSuffixes = { "": "int", l: "long", ll: "long long" } as const;
export const floatSuffixes = { "": "double", f: "float", l: "long double" } as const;
