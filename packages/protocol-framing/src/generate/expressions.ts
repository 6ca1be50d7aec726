/** Code for a description's expressions. None can fault: what has no value, such as an element out of range, is 0. */
import type { Comparison, Opcode } from "@passloom/ir";
import type { Code } from "../code/code.ts";
import type { Pointer } from "../code/places.ts";
import { all, any, binary, compare, not, type Operand, Term, term } from "../code/term.ts";
import type { Expression, Operator, Place } from "../procedure.ts";

/** Where a name's value is. A `count` of null means a single number. */
export type Storage = { readonly value: Term } | { readonly array: Pointer; readonly count: Operand | null };
export type Locate = (place: Place) => Storage;

const comparisons: Partial<Record<Operator, Comparison>> = {
  ...{ "==": "eq", "!=": "ne" },
  ...{ "<": "ltu", "<=": "leu", ">": "gtu", ">=": "geu" },
};

const arithmetic: Partial<Record<Operator, Opcode>> = {
  ...{ "|": "or", "^": "xor", "&": "and", "<<": "shl", ">>": "shru" },
  ...{ "+": "add", "-": "sub", "*": "mul", "/": "divu", "%": "remu" },
};

export function evaluate(code: Code, expression: Expression, locate: Locate): Term {
  const inner = (part: Expression): Term => evaluate(code, part, locate);
  if (expression.kind === "number") return term(expression.value);
  if (expression.kind === "not") return not(inner(expression.operand));
  if (expression.kind === "binary") {
    const { operator, left, right } = expression;
    return combine(code, operator, inner(left), inner(right), right.kind === "number" ? right.value : null);
  }
  const storage = locate(expression.place);
  if ("value" in storage) return storage.value;
  const { array, count } = storage;
  if (!expression.index || count === null) return array.at(0);
  return guarded(
    code,
    inner(expression.index),
    (index) => index.lt(count),
    (index) => array.at(index),
  );
}

function combine(code: Code, operator: Operator, left: Term, right: Term, known: number | null): Term {
  if (operator === "&&") return all(left, right);
  if (operator === "||") return any(left, right);
  if (known === 0 && (operator === ">=" || operator === "<")) return term(Number(operator === ">="));
  const comparison = comparisons[operator];
  if (comparison) return compare(comparison, left, right);
  const op = arithmetic[operator] as Opcode;
  const grows = ["add", "sub", "mul", "shl"].includes(op);
  const apply = (operand: Term): Term => (grows ? binary(op, left, operand).wrapped() : binary(op, left, operand));
  if (op === "divu" || op === "remu") return known ? apply(right) : guarded(code, right, (it) => it, apply);
  if (op !== "shl" && op !== "shru") return apply(right);
  const bits = apply(right).width === "word" ? 16 : 32;
  return known !== null && known < bits ? apply(right) : guarded(code, right, (count) => count.lt(bits), apply);
}

/** `compute(operand)` where the operand is allowed, and otherwise 0. */
function guarded(
  code: Code,
  operand: Term,
  isAllowed: (operand: Term) => Term,
  compute: (operand: Term) => Term,
): Term {
  const { width } = compute(operand);
  return new Term(width, () => {
    const [held, result] = [code.let("operand", operand), code.let("result", 0, width)];
    code.if(isAllowed(held), () => result.set(compute(held)));
    return result.emit(code);
  });
}
