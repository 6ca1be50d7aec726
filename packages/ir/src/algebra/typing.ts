/** The types and numbers in a rule, for the simplifier that applies it and the prover that proves it. */
import { type Opcode, operations } from "../core/operations.ts";
import { type Constant, intType, type Type } from "../core/types.ts";
import { bindingOf, type Term } from "./notation.ts";

/** The term's type, where its letters fix it. */
export function typeOfTerm(term: Term | undefined, bound: readonly { readonly type: Type }[]): Type | null {
  if (!term) return null;
  const { kind, name, args, typedAs } = term;
  if (kind === "value" || kind === "constant") return bound[term.binding].type;
  if (typedAs) return /\d/.test(typedAs) ? intType(Number(typedAs)) : bound[bindingOf(typedAs)].type;
  const shape = kind === "operation" && name in operations && operations[name as Opcode].shape;
  return shape === "unary" || shape === "binary" ? (typeOfTerm(args[0], bound) ?? typeOfTerm(args[1], bound)) : null;
}

export function numberOf(name: string, { bits }: Type): Constant {
  if (name !== "min" && name !== "max") return Number(name);
  const below = name === "max" ? 1 : 0;
  return bits > 32 ? (1n << BigInt(bits - 1)) - BigInt(below) : 2 ** (bits - 1) - below;
}
