/** Finds every way to give types to the parts of a pattern. */
import { type Opcode, operations, type Type } from "@passloom/ir";
import type { Term as Pattern } from "@passloom/ir/algebra";

export type Typing = ReadonlyMap<Pattern, Type>;

const onFloats = /^f(add|sub|mul|div|neg|eq|ne|lt|le)$/;

/** The narrowest come first, if `types` are in that order. */
export function typingsOf(pattern: Pattern, types: readonly Type[]): Typing[] {
  function extend(typing: Typing, part: Pattern, type: Type): Typing[] {
    const clashes = [...typing].some(
      ([other, its]) => part.binding >= 0 && other.binding === part.binding && its !== type,
    );
    if (clashes || (part.kind !== "value" && part.kind !== "operation" && type.kind !== "int")) return [];
    const typed = new Map(typing).set(part, type);
    if (part.kind !== "operation") return [typed];
    return types
      .filter((from) => takes(part.name as Opcode, from, type))
      .flatMap((from) =>
        part.args.reduce<Typing[]>((each, arg) => each.flatMap((it) => extend(it, arg, from)), [typed]),
      );
  }
  return types.flatMap((type) => extend(new Map(), pattern, type));
}

/** Whether the operation can make a `type` from arguments of type `from`. */
export function takes(op: Opcode, from: Type, type: Type): boolean {
  const { shape } = operations[op];
  if (op === "bitcast") return from.kind !== type.kind && from.bits === type.bits;
  if (from.kind !== (onFloats.test(op) ? "float" : "int")) return false;
  if (shape === "unary" || shape === "binary") return from === type;
  if (shape !== "convert") return type.kind === "int";
  return type.kind === "int" && (op === "trunc" ? from.bits > type.bits : from.bits < type.bits);
}
