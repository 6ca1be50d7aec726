/** What can be worked out from the plain numbers in an instruction. */
import { type Argument, type Expression, evaluate, type Immediate, leavesOf, type Operand } from "@passloom/machine";
import { remembered } from "./remembered.ts";

export function isNumber(arg: Argument): arg is Immediate {
  return typeof arg !== "number" && arg.base === null && arg.modifier === null;
}

/** The value of an expression in a form's effect or timing, if it reads only operands that are numbers. */
export function numberFrom(expression: Expression, operands: readonly Operand[]): number | null {
  const isKnown = (leaf: Expression): boolean =>
    leaf.kind === "operand" &&
    operands[leaf.index].mode.kind === "immediate" &&
    operands[leaf.index].args.every(isNumber);
  if (!inputsOf(expression).every(isKnown)) return null;
  return Number(evaluate(expression, (leaf) => numberIn(operands[leaf.kind === "operand" ? leaf.index : 0])));
}

const inputsOf = remembered((expression: Expression) => leavesOf(expression).filter(({ kind }) => kind !== "constant"));

function numberIn({ mode, args }: Operand): bigint {
  return evaluate(mode.expression, (leaf) =>
    BigInt((args[leaf.kind === "parameter" ? leaf.index : 0] as Immediate).offset),
  );
}
