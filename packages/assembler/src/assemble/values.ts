/** Expressions over symbols, and what they come to: a number, or what a relocation can express. */
import { combineIntegers, type Description, evaluate, type Integer } from "@passloom/machine";
import { addressOf } from "./section.ts";
import { fault } from "./statements.ts";
import { AssemblySymbol } from "./symbols.ts";

/** A formula whose names have been looked up. */
export type Term =
  | Integer
  | AssemblySymbol
  | { readonly op: string; readonly left: Term; readonly right: Term }
  | { readonly modifier: string; readonly operand: Term };

/** `modifier(base - minus + offset)`. */
export interface Value {
  readonly base: AssemblySymbol | null;
  readonly minus: AssemblySymbol | null;
  readonly offset: Integer;
  readonly modifier: string | null;
}

/** Bounds the depth of a chain of symbols, each defined by the next, and the work where they share parts. */
const mostSteps = 4000;

/** Gives null for what is not such a value, or not yet. */
export function reduceTerm(machine: Description, term: Term): Value | null {
  if (term instanceof AssemblySymbol && term.equals === null)
    return { base: term, minus: null, offset: 0, modifier: null };
  let steps = 0;

  function reduce(term: Term): Value | null {
    if (typeof term !== "object") return plain(term);
    if (++steps > mostSteps) fault("a symbol is defined in terms of itself, or through too many others");
    if (term instanceof AssemblySymbol) {
      const value = term.equals === null ? null : reduce(term.equals);
      const standsAlone = term.equals === null || (term.isExported && value?.base?.location);
      return standsAlone ? { base: term, minus: null, offset: 0, modifier: null } : value;
    }
    if ("modifier" in term) return modified(machine, term.modifier, reduce(term.operand));
    const [left, right] = [reduce(term.left), reduce(term.right)];
    return left && right && combined(term.op, left, right);
  }

  return reduce(term);
}

/** Gives null unless it is a number already. */
export function constantOf(machine: Description, term: Term): Integer | null {
  if (typeof term !== "object") return term;
  const value = reduceTerm(machine, term);
  return value && isConstant(value) ? value.offset : null;
}

export function isConstant({ base, minus }: Value): boolean {
  return base === null && minus === null;
}

export function requireValue(machine: Description, term: Term): Value {
  const value = reduceTerm(machine, term) ?? fault("this expression is neither a number nor an address plus a number");
  for (const symbol of [value.base, value.minus]) {
    if (symbol?.isTemporary && !symbol.isDefined) fault(`the label '${symbol.name}' is not defined`);
  }
  return value;
}

export function requireConstant(machine: Description, term: Term): number {
  const value = reduceTerm(machine, term);
  if (value && isConstant(value)) return Number(value.offset);
  const unknown = [value?.base, value?.minus].find((symbol) => symbol && !symbol.isDefined);
  return fault(
    unknown ? `'${unknown.name}' has no value here` : "this expression must be a constant that is known here",
  );
}

function plain(offset: Integer): Value {
  return { base: null, minus: null, offset, modifier: null };
}

function modified(machine: Description, modifier: string, value: Value | null): Value | null {
  if (!value || value.modifier !== null) return null;
  const formula = machine.modifiers.find(({ name }) => name === modifier)?.value;
  if (!formula || !isConstant(value)) return { ...value, modifier };
  const result = evaluate(formula, ({ bits }) => BigInt.asUintN(bits, BigInt(value.offset)));
  return { ...plain(Number(BigInt.asIntN(formula.bits, result))), modifier };
}

function combined(op: string, left: Value, right: Value): Value | null {
  const isSum = op === "+" || op === "-";
  if (!isSum && !(isConstant(left) && isConstant(right))) return null;
  const offset = combineIntegers(op, left.offset, right.offset) ?? fault("division by zero");
  if (isConstant(left) && isConstant(right)) return plain(offset);
  const [base, minus] = op === "+" ? [right.base, right.minus] : [right.minus, right.base];
  const isModified = (value: Value): boolean => value.modifier !== null && !isConstant(value);
  if ((base && left.base) || (minus && left.minus) || (isModified(right) && op === "-")) return null;
  const modifier = [left, right].find(isModified)?.modifier ?? null;
  return cancelled({ base: left.base ?? base, minus: left.minus ?? minus, offset, modifier });
}

/** The distance between two labels is a number once nothing between them can change size. */
function cancelled(value: Value): Value {
  const [to, from] = [value.base?.location, value.minus?.location];
  if (value.base === value.minus) return plain(value.offset);
  if (!to || !from || to.fragment.section !== from.fragment.section) return value;
  const isKnown = to.fragment.section.isLaidOut || to.fragment.stretch === from.fragment.stretch;
  return isKnown ? plain(Number(value.offset) + addressOf(to) - addressOf(from)) : value;
}
