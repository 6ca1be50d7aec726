import type { Position } from "@passloom/ir";
import type { Translation } from "../semantics/translation.ts";
import type { Expression } from "../syntax/tree.ts";
import { bitBuiltins } from "./bits.ts";
import type { Builtin } from "./builtin.ts";
import { floatBuiltins } from "./floats.ts";
import { hintBuiltins } from "./hints.ts";
import { callLibrary } from "./library-calls.ts";
import { overflowBuiltins } from "./overflow.ts";
import { variableArgumentBuiltins } from "./variable-arguments.ts";

export const builtinPrefix = "__builtin_";

export const builtins: ReadonlyMap<string, Builtin> = new Map(
  [bitBuiltins, floatBuiltins, hintBuiltins, overflowBuiltins, variableArgumentBuiltins].flatMap(Object.entries),
);

/** Expands a call of a built-in function, or of the library function that it is another name for. */
export function callBuiltin(
  unit: Translation,
  name: string,
  operands: readonly Expression[],
  position: Position,
): Expression {
  const bare = name.slice(builtinPrefix.length);
  const builtin = builtins.get(bare);
  if (!builtin) return callLibrary(unit, bare, operands, position);
  const [fewest, most] = builtin.arity;
  if (operands.length < fewest || operands.length > most) {
    unit.report.abandon(`'${name}' takes ${fewest} argument(s), but is given ${operands.length}`, position);
  }
  return builtin.expand(unit, operands, position);
}
